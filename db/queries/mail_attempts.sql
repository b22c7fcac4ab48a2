-- name: StartMailAttempt :exec
INSERT INTO mail_attempts (delivery_id, attempt, started_at) VALUES ($1, $2, $3);

-- name: FinishMailAttempt :exec
UPDATE mail_attempts SET outcome = $3, smtp_code = $4, error = $5, finished_at = $6 WHERE delivery_id = $1 AND attempt = $2;

-- name: ListMailAttempts :many
SELECT * FROM mail_attempts WHERE delivery_id = @delivery_id AND started_at > @after_time ORDER BY attempt LIMIT @fetch_count;
