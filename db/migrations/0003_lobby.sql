-- +goose Up

CREATE TABLE games (
    game_id       uuid PRIMARY KEY,
    game_name     text NOT NULL,
    owner_user_id uuid REFERENCES accounts, -- null for a public game, which the admins own together
    status        text NOT NULL CHECK (status IN ('draft', 'enrollment_open', 'ready_to_start', 'starting',
                                                  'start_failed', 'running', 'paused', 'finished', 'cancelled')),
    turn_schedule text NOT NULL,
    time_zone     text NOT NULL,
    min_players   integer NOT NULL,
    max_players   integer NOT NULL,
    bots          integer NOT NULL,
    early_turn    boolean NOT NULL,
    last_turn     integer,
    bot_after_misses integer, -- missed turns after which a bot looks after a race; null leaves it to the rulebook
    pause_cause   text,
    start_failure text,
    created_at    timestamptz NOT NULL,
    ended_at      timestamptz
);

CREATE TABLE memberships (
    membership_id uuid PRIMARY KEY,
    game_id       uuid NOT NULL REFERENCES games,
    user_id       uuid NOT NULL REFERENCES accounts,
    race_name     text NOT NULL,
    status        text NOT NULL CHECK (status IN ('active', 'removed', 'blocked')),
    joined_at     timestamptz NOT NULL,
    UNIQUE (game_id, user_id)
);
