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
    ended_at      timestamptz,
    description   text NOT NULL DEFAULT ''
);
CREATE INDEX games_by_age ON games (created_at, game_id);
CREATE INDEX games_by_status ON games (status, created_at, game_id);
CREATE INDEX games_by_owner ON games (owner_user_id) WHERE owner_user_id IS NOT NULL;
CREATE INDEX games_public ON games (created_at, game_id) WHERE owner_user_id IS NULL;

CREATE TABLE memberships (
    membership_id uuid PRIMARY KEY,
    game_id       uuid NOT NULL REFERENCES games,
    user_id       uuid NOT NULL REFERENCES accounts,
    race_name     text NOT NULL,
    status        text NOT NULL CHECK (status IN ('active', 'removed', 'blocked')),
    joined_at     timestamptz NOT NULL,
    UNIQUE (game_id, user_id)
);
CREATE INDEX memberships_by_user ON memberships (user_id);

-- Apart from memberships, because an admin may ban someone who never joined.
CREATE TABLE game_blocks (
    game_id    uuid NOT NULL REFERENCES games,
    user_id    uuid NOT NULL REFERENCES accounts,
    blocked_at timestamptz NOT NULL,
    PRIMARY KEY (game_id, user_id)
);

-- Applications and invites change only under their game's row lock.
CREATE TABLE applications (
    application_id uuid PRIMARY KEY,
    game_id        uuid NOT NULL REFERENCES games,
    user_id        uuid NOT NULL REFERENCES accounts,
    race_name      text NOT NULL,
    status         text NOT NULL CHECK (status IN ('pending', 'approved', 'rejected', 'withdrawn')),
    created_at     timestamptz NOT NULL,
    closed_at      timestamptz
);
CREATE UNIQUE INDEX applications_one_pending ON applications (game_id, user_id) WHERE status = 'pending';
CREATE INDEX applications_by_game ON applications (game_id, created_at, application_id);
CREATE INDEX applications_by_user ON applications (user_id, created_at, application_id);

CREATE TABLE invites (
    invite_id       uuid PRIMARY KEY,
    game_id         uuid NOT NULL REFERENCES games,
    inviter_user_id uuid NOT NULL REFERENCES accounts,
    invited_user_id uuid REFERENCES accounts, -- null: whoever has the code
    code_hash       bytea NOT NULL UNIQUE,
    seat            integer, -- the race to take over in a game that has started
    status          text NOT NULL CHECK (status IN ('pending', 'redeemed', 'declined', 'revoked', 'expired')),
    created_at      timestamptz NOT NULL,
    expires_at      timestamptz NOT NULL,
    closed_at       timestamptz
);
CREATE INDEX invites_by_game ON invites (game_id, created_at, invite_id);
CREATE INDEX invites_by_invitee ON invites (invited_user_id, created_at, invite_id) WHERE invited_user_id IS NOT NULL;
CREATE INDEX invites_by_inviter ON invites (inviter_user_id) WHERE status = 'pending';
CREATE INDEX invites_by_expiry ON invites (expires_at) WHERE status = 'pending';

CREATE TABLE race_name_reservations (
    game_id       uuid NOT NULL REFERENCES games,
    canonical_key text NOT NULL,
    user_id       uuid NOT NULL REFERENCES accounts,
    race_name     text NOT NULL,
    PRIMARY KEY (game_id, canonical_key),
    UNIQUE (user_id, game_id)
);

-- A name that one user holds across the platform: pending until it expires, or registered.
CREATE TABLE race_name_claims (
    canonical_key text PRIMARY KEY,
    user_id       uuid NOT NULL REFERENCES accounts,
    race_name     text NOT NULL,
    game_id       uuid NOT NULL REFERENCES games, -- where it was earned
    expires_at    timestamptz,
    registered_at timestamptz,
    CHECK ((expires_at IS NULL) <> (registered_at IS NULL))
);
CREATE INDEX race_name_claims_by_user ON race_name_claims (user_id);
CREATE INDEX race_name_claims_by_expiry ON race_name_claims (expires_at) WHERE expires_at IS NOT NULL;
