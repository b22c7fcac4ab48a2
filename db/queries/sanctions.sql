-- name: InsertSanction :exec
INSERT INTO sanctions (user_id, sanction_code, reason, applied_by, applied_at) VALUES ($1, $2, $3, $4, $5)
ON CONFLICT DO NOTHING;
