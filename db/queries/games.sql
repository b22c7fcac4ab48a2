-- name: InsertGame :one
INSERT INTO games (game_id, owner_user_id, status, created_at, game_name, description, turn_schedule, time_zone,
                   min_players, max_players, bots, early_turn, last_turn, bot_after_misses)
VALUES ($1, $2, 'draft', $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)
RETURNING *;

-- name: GetGame :one
SELECT * FROM games WHERE game_id = $1;

-- name: LockGame :one
SELECT * FROM games WHERE game_id = $1 FOR NO KEY UPDATE;

-- name: UpdateGameSettings :exec
UPDATE games SET game_name = $2, description = $3, turn_schedule = $4, time_zone = $5, min_players = $6,
                 max_players = $7, bots = $8, early_turn = $9, last_turn = $10, bot_after_misses = $11
WHERE game_id = $1;

-- name: UpdateGameStatus :exec
UPDATE games SET status = $2, pause_cause = $3, start_failure = $4, ended_at = $5 WHERE game_id = $1;

-- name: ListUnfinishedGamesOfOwner :many
SELECT game_id FROM games WHERE owner_user_id = @user_id::uuid AND status NOT IN ('finished', 'cancelled');
