-- name: InsertInvite :one
INSERT INTO invites (invite_id, game_id, inviter_user_id, invited_user_id, code_hash, seat, status, created_at, expires_at, max_uses)
VALUES ($1, $2, $3, $4, $5, $6, 'pending', $7, $8, greatest(sqlc.arg(max_uses)::integer, 1))
RETURNING *;

-- name: GetInvite :one
SELECT * FROM invites WHERE invite_id = $1;

-- name: FindInviteByCode :one
SELECT * FROM invites WHERE code_hash = $1;

-- name: LockInvite :one
SELECT * FROM invites WHERE invite_id = $1 FOR NO KEY UPDATE;

-- name: CloseInvite :exec
UPDATE invites SET status = $2, closed_at = $3 WHERE invite_id = $1;

-- name: CountUseOfInvite :one
UPDATE invites SET uses = uses + 1 WHERE invite_id = $1 RETURNING (uses >= max_uses)::boolean AS used_up;

-- name: CountInvitesOfGame :one
SELECT count(*)::integer FROM invites WHERE game_id = $1;

-- name: ListOpenInvitesOfGame :many
SELECT * FROM invites WHERE game_id = $1 AND status = 'pending' AND expires_at > @now ORDER BY invited_user_id;

-- name: ListPendingInvitesOfUser :many
SELECT * FROM invites WHERE status = 'pending' AND (inviter_user_id = @user_id OR invited_user_id = @user_id);

-- name: ExpireInvites :execrows
UPDATE invites SET status = 'expired', closed_at = expires_at
WHERE invite_id IN (SELECT i.invite_id FROM invites i WHERE i.status = 'pending' AND i.expires_at <= @now
                    LIMIT @batch_size FOR UPDATE SKIP LOCKED);

-- name: ListInviteViews :many
-- The subquery at the end lets Postgres keep one plan.
SELECT sqlc.embed(i), sqlc.embed(g), f.user_name AS inviter_user_name, f.display_name AS inviter_display_name,
       t.user_name AS invited_user_name, s.race_name,
       (SELECT count(*) FROM memberships n WHERE n.game_id = g.game_id AND n.status = 'active')::integer AS member_count,
       EXISTS (SELECT FROM memberships m WHERE m.game_id = g.game_id AND m.user_id = @viewer_id AND m.status = 'active') AS is_member
FROM invites i
JOIN games g ON g.game_id = i.game_id
JOIN accounts f ON f.user_id = i.inviter_user_id
LEFT JOIN accounts t ON t.user_id = i.invited_user_id
LEFT JOIN seats s ON s.game_id = i.game_id AND s.race_index = i.seat
WHERE i.invite_id = ANY((SELECT @invite_ids::uuid[])::uuid[])
ORDER BY i.created_at DESC, i.invite_id DESC;

-- name: PageInvitesOfGame :many
SELECT invite_id FROM invites
WHERE game_id = @game_id AND (NOT @only_open::boolean OR (status = 'pending' AND expires_at > @now))
  AND (created_at, invite_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, invite_id DESC LIMIT @fetch_count;

-- name: PageInvitesOfInvitee :many
SELECT invite_id FROM invites i
WHERE invited_user_id = @user_id::uuid AND (NOT @only_open::boolean OR (status = 'pending' AND expires_at > @now))
  AND (i.created_at, invite_id) < (@before_time::timestamptz, @before_id::uuid)
  AND NOT EXISTS (SELECT FROM mutes x WHERE x.user_id = i.invited_user_id AND x.muted_user_id = i.inviter_user_id)
ORDER BY i.created_at DESC, invite_id DESC LIMIT @fetch_count;
