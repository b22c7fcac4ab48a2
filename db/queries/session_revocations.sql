-- name: ListRevocations :many
SELECT * FROM session_revocations
WHERE user_id = @user_id AND (revoked_at, revocation_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY revoked_at DESC, revocation_id DESC LIMIT @fetch_count;
