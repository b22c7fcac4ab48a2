-- name: InsertAdmin :one
INSERT INTO admin_accounts (username, password_hash, created_at) VALUES ($1, $2, $3)
ON CONFLICT DO NOTHING RETURNING *;

-- name: GetAdmin :one
SELECT * FROM admin_accounts WHERE username = $1;

-- name: ListAdmins :many
SELECT * FROM admin_accounts WHERE username > @after ORDER BY username LIMIT @fetch_count;

-- name: LockEnabledAdmins :many
SELECT username FROM admin_accounts WHERE disabled_at IS NULL ORDER BY username FOR UPDATE;

-- name: DisableAdmin :one
UPDATE admin_accounts SET disabled_at = coalesce(disabled_at, @now::timestamptz) WHERE username = @username RETURNING *;

-- name: EnableAdmin :one
UPDATE admin_accounts SET disabled_at = NULL WHERE username = $1 RETURNING *;

-- name: SetAdminPassword :one
UPDATE admin_accounts SET password_hash = $2 WHERE username = $1 RETURNING *;
