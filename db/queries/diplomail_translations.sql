-- name: InsertPendingTranslations :exec
INSERT INTO diplomail_pending_translations (message_id, language, next_attempt_at)
SELECT @message_id::uuid, unnest(@languages::text[]), @now::timestamptz;

-- name: BeginTranslation :one
UPDATE diplomail_pending_translations SET first_attempt_at = coalesce(first_attempt_at, @now::timestamptz)
WHERE message_id = @message_id AND language = @language RETURNING *;

-- name: PostponeTranslation :exec
UPDATE diplomail_pending_translations SET attempts = $3, next_attempt_at = $4 WHERE message_id = $1 AND language = $2;

-- name: EndTranslation :execrows
DELETE FROM diplomail_pending_translations WHERE message_id = $1 AND language = $2;

-- name: ListPendingTranslations :many
SELECT * FROM diplomail_pending_translations ORDER BY next_attempt_at LIMIT $1;

-- name: FindTranslationOfSend :one
SELECT t.subject, t.body FROM diplomail_messages m JOIN diplomail_translations t USING (message_id)
WHERE m.send_id = $1 AND t.language = $2 LIMIT 1;

-- name: InsertTranslation :exec
INSERT INTO diplomail_translations (message_id, language, subject, body, created_at) VALUES ($1, $2, $3, $4, $5)
ON CONFLICT DO NOTHING;
