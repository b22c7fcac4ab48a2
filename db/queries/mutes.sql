-- name: InsertMute :execrows
INSERT INTO mutes (user_id, muted_user_id, race_name, created_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING;

-- name: DeleteMute :execrows
DELETE FROM mutes WHERE user_id = $1 AND muted_user_id = $2;

-- name: ListMutes :many
SELECT x.muted_user_id AS user_id, a.user_name, x.race_name, x.created_at
FROM mutes x JOIN accounts a ON a.user_id = x.muted_user_id WHERE x.user_id = $1 ORDER BY x.created_at DESC, x.muted_user_id;

-- name: IsMuted :one
SELECT EXISTS (SELECT FROM mutes WHERE user_id = $1 AND muted_user_id = $2);

-- name: ListReadersWhoMuted :many
SELECT user_id FROM muted_letters WHERE message_id = $1;

-- name: ForgetMutes :exec
-- What a mute hid must not come back as unread mail when its subject leaves.
WITH letters_gone AS (
    UPDATE diplomail_recipients r SET read_at = coalesce(r.read_at, @now::timestamptz), deleted_at = coalesce(r.deleted_at, @now::timestamptz)
    FROM muted_letters h WHERE h.muted_user_id = @user_id::uuid AND r.message_id = h.message_id AND r.user_id = h.user_id
)
DELETE FROM mutes x WHERE x.user_id = @user_id::uuid OR x.muted_user_id = @user_id::uuid;
