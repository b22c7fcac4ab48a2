-- name: SetLimitOverride :exec
INSERT INTO limit_overrides (user_id, limit_code, value, expires_at) VALUES ($1, $2, $3, $4)
ON CONFLICT (user_id, limit_code) DO UPDATE SET value = $3, expires_at = $4;

-- name: DeleteLimitOverride :exec
DELETE FROM limit_overrides WHERE user_id = $1 AND limit_code = $2;
