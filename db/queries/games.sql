-- name: InsertGame :one
INSERT INTO games (game_id, owner_user_id, status, created_at, game_name, description, turn_schedule, time_zone,
                   min_players, max_players, bots, early_turn, last_turn, bot_after_misses,
                   bot_level, map, truce_turns, earliest_victory_turn, strict_rules)
VALUES ($1, $2, 'draft', $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18)
RETURNING *;

-- name: GetGame :one
SELECT * FROM games WHERE game_id = $1 AND erased_at IS NULL;

-- name: LockGame :one
SELECT * FROM games WHERE game_id = $1 AND erased_at IS NULL FOR NO KEY UPDATE;

-- name: UpdateGameSettings :exec
UPDATE games SET game_name = $2, description = $3, turn_schedule = $4, time_zone = $5, min_players = $6,
                 max_players = $7, bots = $8, early_turn = $9, last_turn = $10, bot_after_misses = $11,
                 bot_level = $12, map = $13, truce_turns = $14, earliest_victory_turn = $15, strict_rules = $16
WHERE game_id = $1;

-- name: UpdateGameStatus :exec
UPDATE games SET status = $2, pause_cause = $3, start_failure = $4, ended_at = $5 WHERE game_id = $1;

-- name: ListUnfinishedGamesOfOwner :many
SELECT game_id FROM games WHERE owner_user_id = @user_id::uuid AND status NOT IN ('finished', 'cancelled');

-- name: CountUnfinishedGamesOfOwner :one
SELECT count(*)::integer FROM games WHERE owner_user_id = @user_id::uuid AND status NOT IN ('finished', 'cancelled');

-- name: ListGameViews :many
-- Games as one user sees them, newest first. The subquery at the end lets Postgres keep one plan.
SELECT sqlc.embed(g), r.status AS runtime_status, r.current_turn, r.next_turn_at, r.held,
       EXISTS (SELECT FROM maintenance) AS maintenance,
       (SELECT count(*) FROM memberships n WHERE n.game_id = g.game_id AND n.status = 'active')::integer AS member_count,
       m.race_name, s.race_index, s.alive, s.bot, s.misses, s.rank, s.winner, o.ready, a.application_id, r.over_budget,
       (CASE WHEN g.open_archive AND r.snapshot_hash <> '' THEN encode(sha256(r.seed), 'hex') ELSE '' END)::text AS seed_sha256,
       EXISTS (SELECT FROM erasable_games e WHERE e.game_id = g.game_id AND e.owner_user_id = @viewer_id::uuid) AS erasable,
       coalesce(nullif(maker.display_name, ''), maker.user_name, '')::text AS maker_name, series.wait_seconds
FROM games g
LEFT JOIN series ON series.series_id = g.series_id
LEFT JOIN accounts maker ON maker.user_id = g.listed_by
LEFT JOIN runtime_records r ON r.game_id = g.game_id
LEFT JOIN memberships m ON m.game_id = g.game_id AND m.user_id = @viewer_id AND m.status = 'active'
LEFT JOIN seats s ON s.game_id = g.game_id AND s.user_id = m.user_id
LEFT JOIN orders o ON o.game_id = g.game_id AND o.turn = r.current_turn AND o.race_index = s.race_index AND NOT o.by_bot
LEFT JOIN applications a ON a.game_id = g.game_id AND a.user_id = @viewer_id AND a.status = 'pending'
WHERE g.game_id = ANY((SELECT @game_ids::uuid[])::uuid[]) AND g.erased_at IS NULL
ORDER BY g.created_at DESC, g.game_id DESC;

-- name: PageGames :many
SELECT game_id FROM games
WHERE (created_at, game_id) < (@before_time::timestamptz, @before_id::uuid) AND erased_at IS NULL
ORDER BY created_at DESC, game_id DESC LIMIT @fetch_count;

-- name: PageGamesInStatus :many
SELECT game_id FROM games
WHERE status = @status AND (created_at, game_id) < (@before_time::timestamptz, @before_id::uuid) AND erased_at IS NULL
ORDER BY created_at DESC, game_id DESC LIMIT @fetch_count;

-- name: PagePublicGames :many
SELECT game_id FROM games
WHERE owner_user_id IS NULL AND NOT listed AND status = ANY(@statuses::text[])
  AND (created_at, game_id) < (@before_time::timestamptz, @before_id::uuid) AND erased_at IS NULL
ORDER BY created_at DESC, game_id DESC LIMIT @fetch_count;

-- name: PageGamesOfUser :many
SELECT g.game_id FROM games g
WHERE g.game_id IN (SELECT m.game_id FROM memberships m WHERE m.user_id = @user_id AND m.status = 'active'
                    UNION SELECT o.game_id FROM games o WHERE o.owner_user_id = @user_id)
  AND (@phase::text = '' OR (g.status IN ('finished', 'cancelled')) = (@phase::text = 'ended'))
  AND (g.created_at, g.game_id) < (@before_time::timestamptz, @before_id::uuid) AND erased_at IS NULL
ORDER BY g.created_at DESC, g.game_id DESC LIMIT @fetch_count;

-- name: ListGameWatchers :many
SELECT m.user_id FROM memberships m WHERE m.game_id = $1 AND m.status = 'active'
UNION SELECT g.owner_user_id FROM games g WHERE g.game_id = $1 AND g.owner_user_id IS NOT NULL;

-- name: SetGameOwner :exec
UPDATE games SET owner_user_id = @user_id::uuid, paid_by = CASE paid_by WHEN 'nobody' THEN 'nobody' ELSE 'members' END
WHERE game_id = @game_id;

-- name: ListAbandonedGames :many
-- Games in which people played, and which all of them have left.
SELECT g.game_id FROM games g
WHERE g.status IN ('running', 'paused')
  AND EXISTS (SELECT FROM memberships m WHERE m.game_id = g.game_id AND m.seat IS NOT NULL)
  AND NOT EXISTS (SELECT FROM memberships m WHERE m.game_id = g.game_id AND m.status = 'active');

-- name: SavePaceChange :exec
UPDATE games SET first_schedule = $2, outgoing_turn = $3, outgoing_schedule = $4, outgoing_zone = $5, notice_until = $6, early_from_turn = $7
WHERE game_id = $1;
