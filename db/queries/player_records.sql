-- name: ListPlayerRecords :many
-- The games under way are added as they stand, so that no turn locks a row that other games share.
SELECT a.user_id,
       coalesce(p.finished, 0)::int AS finished, coalesce(p.won, 0)::int AS won, coalesce(p.drawn, 0)::int AS drawn,
       (coalesce(p.abandoned, 0) + under_way.abandoned)::int AS abandoned,
       (coalesce(p.deadlines_met, 0) + under_way.met)::int AS deadlines_met,
       (coalesce(p.deadlines_missed, 0) + under_way.missed)::int AS deadlines_missed,
       coalesce(p.rated_games, 0)::int AS rated_games,
       coalesce(p.skill_mean, 0)::float8 AS skill_mean, coalesce(p.skill_deviation, 0)::float8 AS skill_deviation
FROM accounts a
LEFT JOIN player_records p USING (user_id)
CROSS JOIN LATERAL (
    SELECT count(*) FILTER (WHERE m.abandoned) AS abandoned,
           coalesce(sum(m.deadlines_met), 0) AS met, coalesce(sum(m.deadlines_missed), 0) AS missed
    FROM memberships m JOIN games g USING (game_id)
    WHERE m.user_id = a.user_id AND g.status NOT IN ('finished', 'cancelled')
) under_way
WHERE a.user_id = ANY(@user_ids::uuid[]) AND a.deleted_at IS NULL;

-- name: MarkAbandoned :exec
-- Nobody is let down by a player whose race is dead, or who is the last person in the game.
UPDATE memberships m SET abandoned = true FROM seats s
WHERE m.game_id = @game_id AND m.user_id = @user_id AND s.game_id = m.game_id AND s.user_id = m.user_id AND s.alive
  AND EXISTS (SELECT FROM seats o WHERE o.game_id = m.game_id AND o.user_id <> m.user_id AND o.alive AND NOT o.quitting);

-- name: LockParticipants :many
-- ForgetTallies waits for these locks, so a record is never written behind an account's removal.
SELECT m.user_id, m.first_turn, m.deadlines_met, m.deadlines_missed, m.abandoned,
       (a.deleted_at IS NOT NULL)::bool AS deleted, coalesce(s.user_id = m.user_id, false)::bool AS seated,
       s.alive, s.quitting, s.rank, s.winner,
       EXISTS (SELECT FROM seats w WHERE w.game_id = m.game_id AND w.winner) AS someone_won
FROM memberships m
JOIN accounts a USING (user_id)
JOIN seats s ON s.game_id = m.game_id AND s.race_index = m.seat
WHERE m.game_id = $1 ORDER BY m.user_id
FOR NO KEY UPDATE OF m;

-- name: LockPlayerRecords :many
INSERT INTO player_records AS p (user_id, skill_mean, skill_deviation)
SELECT id, @skill_mean, @skill_deviation FROM unnest(@user_ids::uuid[]) id ORDER BY id
ON CONFLICT (user_id) DO UPDATE SET user_id = p.user_id
RETURNING *;

-- name: SavePlayerRecord :exec
UPDATE player_records SET
    finished = $2, won = $3, drawn = $4, abandoned = $5, deadlines_met = $6, deadlines_missed = $7,
    rated_games = $8, skill_mean = $9, skill_deviation = $10
WHERE user_id = $1;

-- name: ForgetTallies :exec
UPDATE memberships m SET deadlines_met = 0, deadlines_missed = 0 FROM accounts a
WHERE m.user_id = $1 AND a.user_id = m.user_id AND a.deleted_at IS NOT NULL;

-- name: ForgetPlayerRecord :exec
DELETE FROM player_records p USING accounts a WHERE p.user_id = $1 AND a.user_id = p.user_id AND a.deleted_at IS NOT NULL;
