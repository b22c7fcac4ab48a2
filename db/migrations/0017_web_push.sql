-- +goose Up

-- How a player hears of each topic with the game closed. The defaults keep the mail of earlier releases.
ALTER TABLE accounts
    ADD COLUMN notify_turn     text NOT NULL DEFAULT 'push' CHECK (notify_turn IN ('push', 'email', 'both', 'none')),
    ADD COLUMN notify_reminder text NOT NULL DEFAULT 'both' CHECK (notify_reminder IN ('push', 'email', 'both', 'none')),
    ADD COLUMN notify_letter   text NOT NULL DEFAULT 'push' CHECK (notify_letter IN ('push', 'email', 'both', 'none')),
    ADD COLUMN notify_start    text NOT NULL DEFAULT 'both' CHECK (notify_start IN ('push', 'email', 'both', 'none')),
    ADD COLUMN notify_vote     text NOT NULL DEFAULT 'both' CHECK (notify_vote IN ('push', 'email', 'both', 'none')),
    ADD COLUMN quiet_from      text NOT NULL DEFAULT '', -- HH:MM in the account's zone, or empty
    ADD COLUMN quiet_until     text NOT NULL DEFAULT '';

CREATE INDEX mail_deliveries_gathered ON mail_deliveries (user_id, created_at) WHERE kind = 'game.news';

CREATE TABLE web_push_subscriptions (
    device_session_id uuid PRIMARY KEY REFERENCES device_sessions,
    user_id           uuid NOT NULL REFERENCES accounts,
    service_id        uuid NOT NULL, -- made from the entry of BACKEND_WEB_PUSH_HOSTS that admits the endpoint
    endpoint          text NOT NULL, -- a secret
    browser_key       bytea NOT NULL,
    auth_secret       bytea NOT NULL,
    resting_until     timestamptz,   -- as the service asked with Retry-After
    created_at        timestamptz NOT NULL
);
CREATE INDEX web_push_subscriptions_by_user ON web_push_subscriptions (user_id);
CREATE INDEX web_push_subscriptions_by_secret ON web_push_subscriptions (auth_secret);

-- A queue: a row goes once it is sent or given up. It has no foreign key, so that a sign-out at the
-- wrong moment cannot fail a turn; the courier drops what has lost its subscription or notification.
CREATE TABLE web_push_deliveries (
    delivery_id       uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    service_id        uuid NOT NULL,
    device_session_id uuid NOT NULL,
    user_id           uuid NOT NULL,
    notification_id   uuid NOT NULL,
    attempts          integer NOT NULL DEFAULT 0,
    next_attempt_at   timestamptz NOT NULL,
    expires_at        timestamptz NOT NULL
);
CREATE INDEX web_push_deliveries_due ON web_push_deliveries (service_id, next_attempt_at);
CREATE INDEX web_push_deliveries_by_device ON web_push_deliveries (device_session_id);
