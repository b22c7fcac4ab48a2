-- +goose Up

-- Work that must follow a commit. The worker's relay hands each row on and deletes it.
CREATE TABLE outbox (
    outbox_id  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    kind       text NOT NULL,
    subject_id uuid NOT NULL,
    language   text NOT NULL DEFAULT '',
    request_id text NOT NULL DEFAULT '',
    priority   smallint NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    not_before timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX outbox_queue ON outbox (priority, outbox_id);

-- +goose StatementBegin
CREATE FUNCTION notify_outbox() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NOTIFY outbox;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER outbox_inserted AFTER INSERT ON outbox FOR EACH STATEMENT EXECUTE FUNCTION notify_outbox();

-- One row. The id tells this installation's containers from those of another on the same Docker host.
CREATE TABLE installation (
    installation_id uuid NOT NULL DEFAULT gen_random_uuid(),
    singleton       boolean PRIMARY KEY DEFAULT true CHECK (singleton)
);
INSERT INTO installation DEFAULT VALUES;
