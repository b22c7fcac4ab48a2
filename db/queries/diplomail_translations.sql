-- name: InsertPendingTranslations :exec
INSERT INTO diplomail_pending_translations (message_id, language, next_attempt_at)
SELECT @message_id::uuid, unnest(@languages::text[]), @now::timestamptz;
