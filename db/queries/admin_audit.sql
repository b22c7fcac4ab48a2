-- name: InsertAudit :exec
INSERT INTO admin_audit (audit_id, username, operation, path, details, request_id, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: FinishAudit :exec
UPDATE admin_audit SET status = $2 WHERE audit_id = $1;

-- name: ListAudit :many
SELECT * FROM admin_audit
WHERE (created_at, audit_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, audit_id DESC LIMIT @fetch_count;
