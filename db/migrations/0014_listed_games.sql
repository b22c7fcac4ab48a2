-- +goose Up

CREATE TABLE series (
    series_id        uuid PRIMARY KEY,
    settings_version integer NOT NULL,
    settings         jsonb NOT NULL,
    wait_seconds     integer NOT NULL, -- from a game's first player to its start
    games_opened     integer NOT NULL DEFAULT 0,
    created_at       timestamptz NOT NULL,
    ended_at         timestamptz
);

-- A listed game has no owner, as a public one has none.
ALTER TABLE games
    ADD listed           boolean NOT NULL DEFAULT false,
    ADD listed_by        uuid REFERENCES accounts,
    ADD series_id        uuid REFERENCES series,
    ADD series_number    integer,
    ADD starts_at        timestamptz, -- null while a series' game is empty
    ADD min_reliability  integer NOT NULL DEFAULT 0,
    ADD programs_welcome boolean NOT NULL DEFAULT true;
CREATE UNIQUE INDEX games_one_open_in_series ON games (series_id)
    WHERE series_id IS NOT NULL AND status IN ('draft', 'enrollment_open');
CREATE INDEX games_by_maker ON games (listed_by) WHERE listed_by IS NOT NULL;
CREATE INDEX games_joinable ON games (created_at, game_id)
    WHERE owner_user_id IS NULL AND status IN ('enrollment_open', 'running', 'paused');

-- Removed by someone else, and so not free to walk back in.
ALTER TABLE memberships ADD dismissed boolean NOT NULL DEFAULT false;

ALTER TABLE invites
    ADD max_uses integer NOT NULL DEFAULT 1,
    ADD uses     integer NOT NULL DEFAULT 0;
