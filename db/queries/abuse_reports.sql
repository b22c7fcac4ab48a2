-- name: InsertAbuseReport :exec
INSERT INTO abuse_reports (report_id, reporter_user_id, reported_user_id, evidence, fingerprint, comment, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: FindAbuseReport :one
SELECT report_id FROM abuse_reports WHERE reporter_user_id = $1 AND fingerprint = $2;

-- name: GetAbuseReport :one
SELECT * FROM abuse_reports WHERE report_id = $1;

-- name: CloseAbuseReport :one
UPDATE abuse_reports SET closed_at = $2, closed_by = $3, resolution = $4 WHERE report_id = $1 AND closed_at IS NULL RETURNING *;

-- name: ListAbuseReports :many
SELECT * FROM abuse_reports
WHERE (@status::text = '' OR (closed_at IS NULL) = (@status = 'open'))
  AND (sqlc.narg(reported_user_id)::uuid IS NULL OR reported_user_id = sqlc.narg(reported_user_id))
  AND (created_at, report_id) > (@after_time::timestamptz, @after_id::uuid)
ORDER BY created_at, report_id LIMIT @fetch_count;

-- name: ForgetAbuseReports :exec
-- The reports about a blocked account stay, as the grounds of its block.
WITH settled_gone AS (DELETE FROM abuse_reports s USING accounts a
                      WHERE s.reported_user_id = @user_id::uuid AND s.closed_at IS NOT NULL AND a.user_id = s.reported_user_id AND NOT a.permanent_block)
UPDATE abuse_reports r SET reporter_user_id = NULL, comment = '' WHERE r.reporter_user_id = @user_id::uuid;

-- name: PruneAbuseReports :execrows
DELETE FROM abuse_reports r
WHERE r.created_at < @before
   OR (r.closed_at IS NOT NULL AND EXISTS (SELECT FROM accounts a WHERE a.user_id = r.reported_user_id AND a.deleted_at IS NOT NULL AND NOT a.permanent_block));
