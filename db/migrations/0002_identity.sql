-- +goose Up

CREATE TABLE accounts (
    user_id               uuid PRIMARY KEY,
    user_name             text NOT NULL CONSTRAINT accounts_user_name UNIQUE,
    email                 text NOT NULL, -- normalised; emptied when removal ends, unless the account is blocked
    display_name          text NOT NULL DEFAULT '',
    preferred_language    text NOT NULL,
    time_zone             text NOT NULL,
    declared_country      text NOT NULL DEFAULT '',
    reminder_lead_minutes integer NOT NULL DEFAULT 120, -- 0 switches reminders off
    optional_mail         boolean NOT NULL DEFAULT true,
    permanent_block       boolean NOT NULL DEFAULT false,
    created_at            timestamptz NOT NULL,
    deleted_at            timestamptz
);
CREATE UNIQUE INDEX accounts_live_email ON accounts (email) WHERE deleted_at IS NULL;
CREATE INDEX accounts_blocked_email ON accounts (email) WHERE permanent_block;
CREATE INDEX accounts_by_age ON accounts (created_at, user_id);

-- An account without a row here is on the free plan.
CREATE TABLE entitlements (
    user_id   uuid PRIMARY KEY REFERENCES accounts,
    plan      text NOT NULL,
    is_paid   boolean NOT NULL,
    source    text NOT NULL,
    starts_at timestamptz NOT NULL,
    ends_at   timestamptz
);

CREATE TABLE limit_overrides (
    user_id    uuid NOT NULL REFERENCES accounts,
    limit_code text NOT NULL,
    value      integer NOT NULL CHECK (value >= 0),
    expires_at timestamptz,
    PRIMARY KEY (user_id, limit_code)
);

CREATE TABLE sanctions (
    user_id       uuid NOT NULL REFERENCES accounts,
    sanction_code text NOT NULL CHECK (sanction_code = 'permanent_block'),
    reason        text NOT NULL,
    applied_by    text NOT NULL,
    applied_at    timestamptz NOT NULL,
    PRIMARY KEY (user_id, sanction_code)
);

CREATE TABLE account_removals (
    user_id      uuid PRIMARY KEY REFERENCES accounts,
    blocked      boolean NOT NULL, -- what began the removal: a block, or a deletion
    requested_at timestamptz NOT NULL,
    completed_at timestamptz
);
CREATE INDEX account_removals_open ON account_removals (requested_at) WHERE completed_at IS NULL;

CREATE TABLE login_challenges (
    challenge_id uuid PRIMARY KEY,
    email        text NOT NULL,
    code_hash    bytea NOT NULL,
    language     text NOT NULL,
    attempts     integer NOT NULL DEFAULT 0, -- wrong ones
    created_at   timestamptz NOT NULL,
    expires_at   timestamptz NOT NULL,
    consumed_at  timestamptz
);
CREATE INDEX login_challenges_by_email ON login_challenges (email, created_at);
CREATE INDEX login_challenges_by_expiry ON login_challenges (expires_at);

CREATE TABLE oidc_nonces (
    nonce_hash        bytea PRIMARY KEY,
    client_public_key bytea NOT NULL,
    expires_at        timestamptz NOT NULL
);
CREATE INDEX oidc_nonces_by_expiry ON oidc_nonces (expires_at);

CREATE TABLE oidc_identities (
    issuer  text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL REFERENCES accounts,
    PRIMARY KEY (issuer, subject)
);
CREATE INDEX oidc_identities_by_user ON oidc_identities (user_id);

CREATE TABLE device_sessions (
    device_session_id uuid PRIMARY KEY,
    user_id           uuid NOT NULL REFERENCES accounts,
    client_public_key bytea NOT NULL,
    device_name       text NOT NULL DEFAULT '',
    status            text NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'revoked')),
    created_at        timestamptz NOT NULL,
    last_seen_at      timestamptz NOT NULL
);
CREATE INDEX device_sessions_active ON device_sessions (user_id) WHERE status = 'active';

-- Who revoked which device, and why. Rows are only ever added.
CREATE TABLE session_revocations (
    revocation_id     uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    device_session_id uuid NOT NULL UNIQUE REFERENCES device_sessions,
    user_id           uuid NOT NULL REFERENCES accounts,
    actor_kind        text NOT NULL,
    actor_user_id     uuid,
    actor_username    text,
    reason            text NOT NULL,
    revoked_at        timestamptz NOT NULL,
    CHECK ((actor_user_id IS NULL) <> (actor_username IS NULL))
);
CREATE INDEX session_revocations_by_user ON session_revocations (user_id, revoked_at, revocation_id);

CREATE TABLE country_counters (
    user_id      uuid NOT NULL REFERENCES accounts,
    country      text NOT NULL,
    requests     bigint NOT NULL,
    last_seen_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, country)
);

CREATE TABLE admin_accounts (
    username      text PRIMARY KEY,
    password_hash bytea NOT NULL,
    created_at    timestamptz NOT NULL,
    disabled_at   timestamptz
);

CREATE TABLE admin_audit (
    audit_id   uuid PRIMARY KEY,
    username   text NOT NULL,
    operation  text NOT NULL,
    path       text NOT NULL,
    details    jsonb NOT NULL,
    request_id text NOT NULL,
    status     integer, -- null until the request ends, and for good if the process died meanwhile
    created_at timestamptz NOT NULL
);
CREATE INDEX admin_audit_by_age ON admin_audit (created_at, audit_id);
