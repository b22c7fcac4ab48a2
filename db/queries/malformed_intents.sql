-- name: InsertMalformedIntent :exec
INSERT INTO malformed_intents (intent_id, kind, idempotency_key, payload, problem, created_at) VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListMalformedIntents :many
SELECT * FROM malformed_intents WHERE (created_at, intent_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, intent_id DESC LIMIT @fetch_count;

-- name: PruneMalformedIntents :execrows
DELETE FROM malformed_intents WHERE created_at < $1;
