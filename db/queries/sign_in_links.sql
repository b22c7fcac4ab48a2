-- name: InsertSignInLink :one
INSERT INTO sign_in_links (link_id, secret_hash, email, user_id, created_by, request_id, created_at, expires_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
RETURNING *;

-- name: FindSignInLink :one
SELECT * FROM sign_in_links WHERE secret_hash = $1;

-- name: HasOpenSignInLink :one
SELECT EXISTS (SELECT FROM sign_in_links WHERE email = @email AND email <> '' AND user_id IS NULL AND expires_at > @now);

-- name: UseSignInLink :execrows
UPDATE sign_in_links SET email = '', user_id = $2, used_at = $3, device_session_id = $4 WHERE link_id = $1 AND email <> '';

-- name: RevokeSignInLink :one
UPDATE sign_in_links SET email = '', revoked_at = CASE WHEN email <> '' AND expires_at > @now THEN @now ELSE revoked_at END
WHERE link_id = @link_id RETURNING *;

-- name: RevokeSignInLinksOfAddress :exec
UPDATE sign_in_links SET email = '', revoked_at = @now::timestamptz WHERE email = @email AND email <> '' AND expires_at > @now;

-- name: RevokeSignInLinksOfUser :exec
UPDATE sign_in_links l SET email = '', revoked_at = @now::timestamptz FROM accounts a
WHERE a.user_id = @user_id AND l.email <> '' AND l.expires_at > @now AND (l.user_id = a.user_id OR l.email = a.email);

-- name: ForgetExpiredSignInLinks :execrows
UPDATE sign_in_links SET email = '' WHERE email <> '' AND expires_at <= @now;

-- name: ListSignInLinks :many
SELECT * FROM sign_in_links WHERE (created_at, link_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, link_id DESC LIMIT @fetch_count;

-- name: AdmitByInvite :execrows
UPDATE invites i SET admitted = admitted + 1 FROM accounts a
WHERE i.code_hash = @code_hash AND i.status = 'pending' AND i.expires_at > @now AND i.invited_user_id IS NULL AND i.admitted < i.max_uses
  AND a.user_id = i.inviter_user_id AND a.deleted_at IS NULL AND NOT a.permanent_block;
