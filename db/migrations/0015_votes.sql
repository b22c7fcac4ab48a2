-- +goose Up

-- A game's open votes. They change only under its row lock.
CREATE TABLE votes (
    game_id   uuid NOT NULL REFERENCES games,
    motion    text NOT NULL CHECK (motion IN ('pause', 'resume', 'extend', 'draw')),
    vote_id   uuid NOT NULL,
    turn      integer NOT NULL,   -- in which it was called
    closes_at timestamptz NOT NULL,
    ayes      integer[] NOT NULL, -- races; a member's ballot goes when they leave theirs
    noes      integer[] NOT NULL,
    PRIMARY KEY (game_id, motion)
);

ALTER TABLE games
    ADD drawn        boolean NOT NULL DEFAULT false, -- its players voted to end it
    ADD paused_until timestamptz,                    -- means something only while pause_cause is 'vote'
    ADD delayed_turn integer NOT NULL DEFAULT 0,     -- the last turn that a vote paused or extended
    ADD delays       integer NOT NULL DEFAULT 0;     -- and how often

-- A user's vacations of the last year. They never overlap, and none begins in the future.
CREATE TABLE vacations (
    user_id    uuid NOT NULL REFERENCES accounts,
    started_at timestamptz NOT NULL,
    ends_at    timestamptz NOT NULL,
    steward    boolean NOT NULL,
    PRIMARY KEY (user_id, started_at)
);
CREATE VIEW latest_vacations AS
SELECT v.user_id, v.ends_at, v.steward FROM vacations v
WHERE v.started_at = (SELECT max(later.started_at) FROM vacations later WHERE later.user_id = v.user_id);
