-- name: UpsertMembership :one
INSERT INTO memberships (membership_id, game_id, user_id, race_name, status, joined_at)
VALUES ($1, $2, $3, $4, 'active', $5)
ON CONFLICT (game_id, user_id) DO UPDATE
SET race_name = excluded.race_name, status = 'active', joined_at = excluded.joined_at
RETURNING *;

-- name: GetMembership :one
SELECT * FROM memberships WHERE game_id = $1 AND user_id = $2;

-- name: SetMembershipStatus :exec
UPDATE memberships SET status = $2 WHERE membership_id = $1;

-- name: ListActiveMemberships :many
SELECT * FROM memberships WHERE game_id = $1 AND status = 'active' ORDER BY joined_at, membership_id;

-- name: CountActiveMemberships :one
SELECT count(*)::integer FROM memberships WHERE game_id = $1 AND status = 'active';

-- name: CountUnfinishedMembershipsOfUser :one
SELECT count(*)::integer FROM memberships m JOIN games g USING (game_id)
WHERE m.user_id = $1 AND m.status = 'active' AND g.status NOT IN ('finished', 'cancelled');

-- name: ListGamesOfActiveMember :many
SELECT game_id FROM memberships WHERE user_id = $1 AND status = 'active';

-- name: InsertGameBlock :exec
INSERT INTO game_blocks (game_id, user_id, blocked_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;

-- name: IsBlockedFromGame :one
SELECT EXISTS (SELECT FROM game_blocks WHERE game_id = $1 AND user_id = $2);
