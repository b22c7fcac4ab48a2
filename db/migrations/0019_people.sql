-- +goose Up

-- Rows stay for good, beside the audit log, to say which admin opened which account.
CREATE TABLE sign_in_links (
    link_id           uuid PRIMARY KEY,
    secret_hash       bytea NOT NULL UNIQUE,
    email             text NOT NULL,            -- emptied once the link is used, revoked or expired
    user_id           uuid REFERENCES accounts, -- null while the address has no account
    created_by        text NOT NULL,
    request_id        text NOT NULL,            -- that of its entry in the audit log
    created_at        timestamptz NOT NULL,
    expires_at        timestamptz NOT NULL,
    revoked_at        timestamptz,
    used_at           timestamptz,
    device_session_id uuid REFERENCES device_sessions
);
CREATE INDEX sign_in_links_by_age ON sign_in_links (created_at, link_id);
CREATE INDEX sign_in_links_open ON sign_in_links (email) WHERE email <> '';

ALTER TABLE invites ADD admitted integer NOT NULL DEFAULT 0; -- the accounts that it has let into a closed server

CREATE INDEX applications_by_age ON applications (created_at, application_id);

CREATE TABLE mutes (
    user_id       uuid NOT NULL REFERENCES accounts,
    muted_user_id uuid NOT NULL REFERENCES accounts,
    race_name     text NOT NULL, -- by which the muter knew them, if any
    created_at    timestamptz NOT NULL,
    PRIMARY KEY (user_id, muted_user_id)
);
CREATE INDEX mutes_by_muted ON mutes (muted_user_id);

-- The letters that a reader's mutes hide. An owner's word to the whole game still reaches its members.
CREATE VIEW muted_letters AS
SELECT x.user_id, x.muted_user_id, m.message_id
FROM mutes x JOIN diplomail_messages m ON m.sender_user_id = x.muted_user_id
WHERE m.kind = 'personal' OR m.broadcast_scope = 'single'
   OR NOT EXISTS (SELECT FROM memberships p WHERE p.game_id = m.game_id AND p.user_id = x.user_id AND p.status = 'active');

CREATE TABLE abuse_reports (
    report_id        uuid PRIMARY KEY,
    reporter_user_id uuid REFERENCES accounts, -- null once that account is deleted
    reported_user_id uuid REFERENCES accounts, -- null for a game that no player wrote
    evidence         jsonb NOT NULL,           -- a copy, with a version, so that it outlives its game
    fingerprint      bytea NOT NULL,           -- of the evidence
    comment          text NOT NULL,
    created_at       timestamptz NOT NULL,
    closed_at        timestamptz,
    closed_by        text NOT NULL DEFAULT '',
    resolution       text NOT NULL DEFAULT '',
    UNIQUE (reporter_user_id, fingerprint)
);
CREATE INDEX abuse_reports_by_age ON abuse_reports (created_at, report_id);
CREATE INDEX abuse_reports_by_reported ON abuse_reports (reported_user_id);

-- What a deletion now erases also goes from the accounts that were deleted before.
WITH forgotten AS (
    UPDATE accounts SET time_zone = 'UTC', declared_country = '' WHERE deleted_at IS NOT NULL AND NOT permanent_block RETURNING user_id
), devices AS (
    UPDATE device_sessions SET device_name = '' WHERE user_id IN (SELECT user_id FROM forgotten)
)
UPDATE diplomail_messages SET sender_ip = '' WHERE sender_user_id IN (SELECT user_id FROM forgotten);
