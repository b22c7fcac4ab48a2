-- name: UpsertMembership :one
INSERT INTO memberships (membership_id, game_id, user_id, race_name, status, joined_at)
VALUES ($1, $2, $3, $4, 'active', $5)
ON CONFLICT (game_id, user_id) DO UPDATE
SET race_name = excluded.race_name, status = 'active', joined_at = excluded.joined_at, dismissed = false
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

-- name: ListRosterMembers :many
SELECT sqlc.embed(m), a.user_name, a.display_name FROM memberships m JOIN accounts a USING (user_id)
WHERE m.game_id = $1 ORDER BY m.joined_at, m.membership_id;

-- name: ListRosterSeats :many
SELECT s.race_index, s.race_name, s.user_id, s.bot, s.program,
       (s.user_id IS NULL AND EXISTS (SELECT FROM memberships m WHERE m.game_id = $1 AND m.seat = s.race_index))::boolean AS vacant,
       s.alive, s.rank, s.winner, s.planets, s.population, s.industry,
       coalesce(o.ready, false)::boolean AS ready, v.ends_at AS vacation_until
FROM seats s
LEFT JOIN latest_vacations v ON v.user_id = s.user_id
JOIN runtime_records r ON r.game_id = s.game_id
LEFT JOIN orders o ON o.game_id = s.game_id AND o.turn = r.current_turn AND o.race_index = s.race_index AND NOT o.by_bot
WHERE s.game_id = $1 ORDER BY s.race_index;

-- name: RememberSeats :exec
UPDATE memberships m SET seat = s.race_index, first_turn = r.current_turn FROM seats s JOIN runtime_records r USING (game_id)
WHERE m.game_id = $1 AND s.game_id = $1 AND s.user_id = m.user_id AND m.seat IS NULL;

-- name: FindHeir :one
-- The member most likely to look after a game: one who is still playing, and has been there longest.
SELECT m.user_id FROM memberships m
JOIN accounts a USING (user_id)
LEFT JOIN seats s ON s.game_id = m.game_id AND s.user_id = m.user_id
WHERE m.game_id = $1 AND m.status = 'active' AND a.deleted_at IS NULL AND NOT a.permanent_block
ORDER BY coalesce(NOT s.alive OR s.quitting, false), coalesce(s.misses, 0), m.joined_at, m.membership_id LIMIT 1;

-- name: GetNamesInChange :one
SELECT m.race_name, a.user_name AS player_name,
       coalesce((SELECT b.user_name FROM accounts b WHERE b.user_id = @by_id::uuid), '')::text AS by_name
FROM memberships m JOIN accounts a USING (user_id) WHERE m.game_id = @game_id AND m.user_id = @player_id;
