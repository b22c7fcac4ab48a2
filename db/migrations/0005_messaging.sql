-- +goose Up

CREATE TABLE mail_deliveries (
    delivery_id      uuid PRIMARY KEY,
    kind             text NOT NULL,
    recipient        text NOT NULL, -- emptied once the mail has ended and its account is deleted
    user_id          uuid,          -- set when the mail is withdrawn if this account is deleted or blocked
    optional         boolean NOT NULL, -- also withdrawn if that account switches optional mail off
    subject          text NOT NULL, -- empty for a login code
    content          bytea,         -- a format byte and the letter; erased once it is sent or expired
    game_id          uuid,          -- with turn: the mail expires once this turn has run
    turn             integer,
    expires_at       timestamptz,
    status           text NOT NULL DEFAULT 'pending'
                     CHECK (status IN ('pending', 'retrying', 'sent', 'expired', 'dead_lettered')),
    attempts         integer NOT NULL DEFAULT 0,
    earlier_attempts integer NOT NULL DEFAULT 0, -- those before the last resend, which renews the budget
    next_attempt_at  timestamptz NOT NULL,
    leased_until     timestamptz, -- an attempt is under way
    last_error       text NOT NULL DEFAULT '',
    created_at       timestamptz NOT NULL,
    ended_at         timestamptz
);
CREATE INDEX mail_deliveries_by_age ON mail_deliveries (created_at, delivery_id);
CREATE INDEX mail_deliveries_by_status ON mail_deliveries (status, created_at, delivery_id);
CREATE INDEX mail_deliveries_by_recipient ON mail_deliveries (recipient, created_at, delivery_id);

CREATE TABLE mail_attempts (
    delivery_id uuid NOT NULL REFERENCES mail_deliveries ON DELETE CASCADE,
    attempt     integer NOT NULL,
    outcome     text NOT NULL DEFAULT 'unfinished', -- stays so if the worker died meanwhile
    smtp_code   integer NOT NULL DEFAULT 0,
    error       text NOT NULL DEFAULT '',
    started_at  timestamptz NOT NULL,
    finished_at timestamptz,
    PRIMARY KEY (delivery_id, attempt)
);

CREATE TABLE notifications (
    notification_id uuid PRIMARY KEY,
    kind            text NOT NULL,
    idempotency_key text NOT NULL,
    game_id         uuid,
    payload         jsonb NOT NULL,
    created_at      timestamptz NOT NULL,
    UNIQUE (kind, idempotency_key)
);
CREATE INDEX notifications_by_age ON notifications (created_at, notification_id);

CREATE TABLE notification_routes (
    notification_id uuid NOT NULL REFERENCES notifications ON DELETE CASCADE,
    channel         text NOT NULL CHECK (channel IN ('push', 'email', 'admin_email')),
    user_id         uuid, -- null on the admin channel
    delivery_id     uuid, -- the mail, whose status is then the route's
    skip_reason     text NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE UNIQUE INDEX notification_routes_once ON notification_routes (notification_id, channel, user_id) NULLS NOT DISTINCT;
CREATE INDEX notification_routes_by_user ON notification_routes (user_id, created_at, notification_id) WHERE channel = 'push';
CREATE INDEX notification_routes_by_delivery ON notification_routes (delivery_id) WHERE delivery_id IS NOT NULL;

CREATE TABLE malformed_intents (
    intent_id       uuid PRIMARY KEY,
    kind            text NOT NULL,
    idempotency_key text NOT NULL,
    payload         text NOT NULL,
    problem         text NOT NULL,
    created_at      timestamptz NOT NULL
);
CREATE INDEX malformed_intents_by_age ON malformed_intents (created_at, intent_id);

-- The lock on a user's row makes their cursors commit in order and without gaps; a sequence would not.
CREATE TABLE push_cursors (
    user_id uuid PRIMARY KEY,
    head    bigint NOT NULL
);

CREATE TABLE push_events (
    user_id        uuid NOT NULL,
    position       bigint NOT NULL,
    event_id       uuid NOT NULL,
    event_type     text NOT NULL,
    correlation_id text NOT NULL,
    payload        json NOT NULL,
    created_at     timestamptz NOT NULL,
    PRIMARY KEY (user_id, position)
);
CREATE INDEX push_events_by_age ON push_events (created_at);

CREATE TABLE diplomail_messages (
    message_id       uuid PRIMARY KEY,
    send_id          uuid NOT NULL, -- the same in every game of a multi-game broadcast
    game_id          uuid NOT NULL REFERENCES games,
    game_name        text NOT NULL,
    kind             text NOT NULL CHECK (kind IN ('personal', 'admin')),
    sender_kind      text NOT NULL CHECK (sender_kind IN ('player', 'admin', 'system')),
    sender_user_id   uuid,
    sender_username  text NOT NULL,
    sender_race_name text NOT NULL,
    sender_ip        text NOT NULL,
    system_event     text NOT NULL,
    broadcast_scope  text NOT NULL CHECK (broadcast_scope IN ('single', 'game_broadcast', 'multi_game_broadcast')),
    subject          text NOT NULL,
    body             text NOT NULL,
    body_lang        text NOT NULL,
    created_at       timestamptz NOT NULL
);
CREATE INDEX diplomail_messages_by_age ON diplomail_messages (created_at, message_id);
CREATE INDEX diplomail_messages_by_game ON diplomail_messages (game_id, created_at, message_id);
CREATE INDEX diplomail_messages_by_sender ON diplomail_messages (sender_user_id, game_id, created_at, message_id);
CREATE INDEX diplomail_messages_by_send ON diplomail_messages (send_id);

CREATE TABLE diplomail_recipients (
    message_id                   uuid NOT NULL REFERENCES diplomail_messages ON DELETE CASCADE,
    user_id                      uuid NOT NULL,
    game_id                      uuid NOT NULL,
    recipient_user_name          text NOT NULL,
    recipient_race_name          text NOT NULL,
    recipient_preferred_language text NOT NULL,
    target_language              text NOT NULL, -- empty when no translation is wanted
    available_at                 timestamptz,   -- null, and so invisible, while it is being translated
    read_at                      timestamptz,
    deleted_at                   timestamptz,
    PRIMARY KEY (message_id, user_id)
);
CREATE INDEX diplomail_inbox ON diplomail_recipients (user_id, game_id, available_at, message_id) WHERE deleted_at IS NULL;
CREATE INDEX diplomail_unread ON diplomail_recipients (user_id, game_id) WHERE read_at IS NULL AND available_at IS NOT NULL;

CREATE TABLE diplomail_translations (
    message_id uuid NOT NULL REFERENCES diplomail_messages ON DELETE CASCADE,
    language   text NOT NULL,
    subject    text NOT NULL,
    body       text NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (message_id, language)
);

-- A row exists while the readers of one language wait for a message.
CREATE TABLE diplomail_pending_translations (
    message_id       uuid NOT NULL REFERENCES diplomail_messages ON DELETE CASCADE,
    language         text NOT NULL,
    attempts         integer NOT NULL DEFAULT 0,
    first_attempt_at timestamptz,
    next_attempt_at  timestamptz NOT NULL,
    PRIMARY KEY (message_id, language)
);
