-- name: GetBackupStatus :one
SELECT * FROM backup_status;

-- name: NoteBackupTried :exec
UPDATE backup_status SET tried_at = @now::timestamptz;

-- name: NoteBackupFailed :exec
UPDATE backup_status SET last_error = @last_error::text;

-- name: NoteBackupGood :exec
UPDATE backup_status SET good_at = @good_at::timestamptz, good_file = @file::text, good_bytes = @bytes::bigint, last_error = '';
