-- name: InsertRemoval :execrows
INSERT INTO account_removals (user_id, blocked, requested_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;

-- name: GetRemoval :one
SELECT * FROM account_removals WHERE user_id = $1;

-- name: CompleteRemoval :exec
UPDATE account_removals SET completed_at = @now::timestamptz WHERE user_id = @user_id AND completed_at IS NULL;

-- name: ListOpenRemovals :many
SELECT user_id FROM account_removals WHERE completed_at IS NULL ORDER BY requested_at;
