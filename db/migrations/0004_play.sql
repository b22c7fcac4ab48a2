-- +goose Up

CREATE TABLE engine_versions (
    version    text PRIMARY KEY, -- major.minor.patch
    image      text NOT NULL,
    enabled    boolean NOT NULL DEFAULT true,
    created_at timestamptz NOT NULL
);

-- One row for each game that has begun to start. Its lock is the order window: an order holds it
-- shared, and whatever closes the window or changes a seat holds it exclusively.
CREATE TABLE runtime_records (
    game_id           uuid PRIMARY KEY REFERENCES games,
    status            text NOT NULL CHECK (status IN ('starting', 'running', 'generation_in_progress', 'engine_unreachable',
                                                      'generation_failed', 'stopped', 'finished', 'cancelled')),
    seed              bytea NOT NULL, -- the game's secret
    current_turn      integer NOT NULL DEFAULT 0,
    snapshot_hash     text NOT NULL DEFAULT '',
    opened_at         timestamptz NOT NULL, -- when the current turn began to take orders
    next_turn_at      timestamptz,          -- kept during a pause; null before the start and after the end
    paused_at         timestamptz,
    grace_from        timestamptz NOT NULL, -- outages before this have been made good
    held              boolean NOT NULL DEFAULT false, -- the deadline fell in an outage that has not ended
    forced            boolean NOT NULL DEFAULT false, -- an admin wants the current turn run now
    cut_off_at        timestamptz,          -- set while the current turn's input is frozen
    frozen_bots       integer[] NOT NULL DEFAULT '{}', -- the races that bots play in the frozen turn

    engine_version    text NOT NULL,
    engine_image      text NOT NULL DEFAULT '',
    engine_host       text NOT NULL DEFAULT '', -- set before a container is made, cleared after it is removed
    engine_url        text NOT NULL DEFAULT '',
    engine_restarts   integer NOT NULL DEFAULT 0,
    engine_down_since timestamptz,              -- since when orders have been refused for want of an engine
    engine_request    text NOT NULL DEFAULT '' CHECK (engine_request IN ('', 'check', 'restart', 'patch')),
    wanted_version    text NOT NULL DEFAULT '', -- of a patch
    failures          integer NOT NULL DEFAULT 0, -- in a row
    failing_since     timestamptz,
    last_error        text NOT NULL DEFAULT ''  -- for admins alone: an engine's words may give the game away
) WITH (fillfactor = 70);
CREATE INDEX runtime_records_live ON runtime_records (game_id)
    WHERE status NOT IN ('stopped', 'finished', 'cancelled') OR engine_host <> '';

-- One row for each race of a started game.
CREATE TABLE seats (
    game_id            uuid NOT NULL REFERENCES games,
    race_index         integer NOT NULL,
    race_name          text NOT NULL,
    user_id            uuid REFERENCES accounts,
    bot                boolean NOT NULL, -- a bot plays the race: it has no user, or the user is away
    misses             integer NOT NULL DEFAULT 0, -- turns in a row without an order
    quitting           boolean NOT NULL DEFAULT false,
    removal_in         integer NOT NULL DEFAULT 0, -- turns until the rules remove the race; 0 when that is not near
    reminded_turn      integer NOT NULL DEFAULT -1,
    initial_planets    integer NOT NULL,
    initial_population double precision NOT NULL,
    planets            integer NOT NULL,
    population         double precision NOT NULL,
    industry           double precision NOT NULL,
    alive              boolean NOT NULL,
    rank               integer NOT NULL,
    winner             boolean NOT NULL DEFAULT false,
    PRIMARY KEY (game_id, race_index),
    UNIQUE (game_id, user_id)
) WITH (fillfactor = 70);

CREATE TABLE orders (
    game_id    uuid NOT NULL,
    turn       integer NOT NULL,
    race_index integer NOT NULL,
    revision   integer NOT NULL,
    commands   bytea NOT NULL, -- a JSON array, byte for byte as the engine checked it
    ready      boolean NOT NULL,
    by_bot     boolean NOT NULL DEFAULT false,
    saved_at   timestamptz NOT NULL,
    PRIMARY KEY (game_id, turn, race_index),
    FOREIGN KEY (game_id, race_index) REFERENCES seats
);

-- The key is what makes a turn happen once.
CREATE TABLE turns (
    game_id        uuid NOT NULL REFERENCES games,
    turn           integer NOT NULL,
    snapshot       bytea NOT NULL,
    snapshot_hash  text NOT NULL,
    engine_version text NOT NULL,
    figures        bytea NOT NULL, -- a JSON array of engineapi.RaceFigures, by race
    created_at     timestamptz NOT NULL,
    PRIMARY KEY (game_id, turn)
);

CREATE TABLE reports (
    game_id    uuid NOT NULL,
    turn       integer NOT NULL,
    race_index integer NOT NULL,
    report     bytea NOT NULL,
    PRIMARY KEY (game_id, turn, race_index),
    FOREIGN KEY (game_id, turn) REFERENCES turns
);

CREATE TABLE battles (
    game_id   uuid NOT NULL,
    turn      integer NOT NULL,
    battle_id uuid NOT NULL,
    witnesses integer[] NOT NULL,
    report    bytea NOT NULL,
    PRIMARY KEY (game_id, turn, battle_id),
    FOREIGN KEY (game_id, turn) REFERENCES turns
);

-- The engine has compressed these already.
ALTER TABLE turns ALTER snapshot SET STORAGE EXTERNAL;
ALTER TABLE reports ALTER report SET STORAGE EXTERNAL;
ALTER TABLE battles ALTER report SET STORAGE EXTERNAL;

-- One row: when a gateway last said that players can reach the platform.
CREATE TABLE gateway_pulse (
    reported_at timestamptz,
    singleton   boolean PRIMARY KEY DEFAULT true CHECK (singleton)
);
INSERT INTO gateway_pulse DEFAULT VALUES;

-- Past spells in which players could not send orders: to any game, or to one.
CREATE TABLE outages (
    outage_id  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    game_id    uuid REFERENCES games,
    started_at timestamptz NOT NULL,
    ended_at   timestamptz NOT NULL
);
CREATE INDEX outages_by_game ON outages (game_id, ended_at);
