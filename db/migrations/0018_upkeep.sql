-- +goose Up

-- A row exists while the server is closed for maintenance. At the end it becomes one of outages.
CREATE TABLE maintenance (
    started_at timestamptz NOT NULL,
    note       text NOT NULL,
    singleton  boolean PRIMARY KEY DEFAULT true CHECK (singleton)
);

-- One row: how the scheduled backups stand.
CREATE TABLE backup_status (
    watched_since timestamptz NOT NULL DEFAULT now(),
    tried_at      timestamptz,
    last_error    text NOT NULL DEFAULT '', -- of the last attempt, if it failed
    good_at       timestamptz,              -- the instant that the last good one holds
    good_file     text NOT NULL DEFAULT '',
    good_bytes    bigint NOT NULL DEFAULT 0,
    singleton     boolean PRIMARY KEY DEFAULT true CHECK (singleton)
);
INSERT INTO backup_status DEFAULT VALUES;

-- From then on nobody finds the game, and a workflow deletes its rows.
ALTER TABLE games ADD erased_at timestamptz;
CREATE INDEX games_being_erased ON games (game_id) WHERE erased_at IS NOT NULL;

-- The games that their owner may erase: they have ended, and nobody else had a race in them.
CREATE VIEW erasable_games AS
SELECT g.game_id, g.owner_user_id FROM games g
WHERE g.status IN ('finished', 'cancelled')
  AND NOT EXISTS (SELECT FROM memberships m WHERE m.game_id = g.game_id AND m.user_id <> g.owner_user_id AND m.seat IS NOT NULL);

-- A change of pace leaves the open turn as it was announced.
ALTER TABLE games
    ADD first_schedule    text NOT NULL DEFAULT '',    -- the one that the players agreed to, once it has been changed
    ADD outgoing_turn     integer NOT NULL DEFAULT -1, -- the last turn of the schedule before
    ADD outgoing_schedule text NOT NULL DEFAULT '',
    ADD outgoing_zone     text NOT NULL DEFAULT '',
    ADD notice_until      timestamptz,                 -- no deadline of the new schedule falls before this
    ADD early_from_turn   integer NOT NULL DEFAULT 0;  -- the first turn that early_turn may cut short
