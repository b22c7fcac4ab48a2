-- name: SetEntitlement :exec
INSERT INTO entitlements (user_id, plan, is_paid, source, starts_at, ends_at) VALUES ($1, $2, $3, $4, $5, $6)
ON CONFLICT (user_id) DO UPDATE SET plan = $2, is_paid = $3, source = $4, starts_at = $5, ends_at = $6;
