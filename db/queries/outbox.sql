-- name: InsertOutbox :exec
INSERT INTO outbox (kind, subject_id, language, request_id, priority, cause, trace) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: InsertOutboxRows :copyfrom
INSERT INTO outbox (kind, subject_id, language, request_id, priority, cause, trace) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: DeleteOutbox :exec
DELETE FROM outbox WHERE outbox_id = ANY(@ids::bigint[]);

-- name: PostponeOutbox :exec
UPDATE outbox SET not_before = clock_timestamp() + interval '1 second' WHERE outbox_id = ANY(@ids::bigint[]);

-- name: LeaseOutbox :many
-- Takes the oldest rows of each kind, and with them every other due row of their subjects. Rows that
-- ask for the same signal come back as one, under the newest's request and in the newest's place.
WITH oldest AS (
    SELECT head.kind, head.subject_id
    FROM unnest(@kinds::text[]) AS wanted (kind),
         LATERAL (SELECT o.kind, o.subject_id FROM outbox o WHERE o.kind = wanted.kind AND o.not_before <= now()
                  ORDER BY o.outbox_id LIMIT @batch::integer FOR UPDATE SKIP LOCKED) head
), leased AS (
    UPDATE outbox SET not_before = now() + make_interval(secs => @lease_seconds::float8)
    WHERE outbox_id = ANY (ARRAY(
        SELECT o.outbox_id FROM outbox o
        WHERE o.subject_id = ANY (ARRAY(SELECT subject_id FROM oldest)) AND o.not_before <= now()
          AND (o.kind, o.subject_id) IN (SELECT kind, subject_id FROM oldest)
        FOR UPDATE OF o SKIP LOCKED))
    RETURNING outbox_id, kind, subject_id, language, cause, request_id, trace
)
SELECT kind, subject_id, language, cause, array_agg(outbox_id)::bigint[] AS outbox_ids,
       ((array_agg(request_id ORDER BY outbox_id DESC))[1])::text AS request_id,
       ((array_agg(trace ORDER BY outbox_id DESC))[1])::text AS trace
FROM leased GROUP BY kind, subject_id, language, cause ORDER BY max(outbox_id);

-- name: ListOtherOutboxKinds :many
SELECT DISTINCT kind FROM outbox WHERE kind <> ALL (@known::text[]) ORDER BY kind;

-- name: ListDeliveryLabels :many
SELECT d.delivery_id, d.kind, d.user_id, r.user_id AS notified_user_id, d.game_id, n.game_id AS notified_game_id
FROM mail_deliveries d
LEFT JOIN notification_routes r ON r.delivery_id = d.delivery_id
LEFT JOIN notifications n ON n.notification_id = r.notification_id
WHERE d.delivery_id = ANY (@ids::uuid[]);

-- name: ListMessageLabels :many
SELECT message_id, game_id, sender_user_id FROM diplomail_messages WHERE message_id = ANY (@ids::uuid[]);
