-- name: GetOrderContext :one
SELECT r.status, r.current_turn, r.paused_at, r.snapshot_hash, r.engine_url, r.engine_down_since, s.race_index, s.bot,
       coalesce(o.revision, 0)::int AS revision, coalesce(o.ready, false)::bool AS ready,
       (CASE WHEN @with_commands::bool THEN o.commands END)::bytea AS commands,
       coalesce(octet_length(o.commands), 0)::int AS stored_size, r.over_budget, s.program,
       (SELECT count(m.user_id) FROM seats m WHERE m.game_id = r.game_id)::int AS members,
       EXISTS (SELECT FROM maintenance) AS maintenance
FROM runtime_records r
JOIN seats s USING (game_id)
LEFT JOIN orders o ON o.game_id = r.game_id AND o.turn = r.current_turn AND o.race_index = s.race_index
WHERE r.game_id = @game_id AND s.user_id = @user_id::uuid;

-- name: SaveOrder :one
-- Stores nothing unless the window is open, the seat is the user's and the stored order is the
-- one that the caller saw. A row that changed while its lock was awaited is tested again.
WITH open_window AS MATERIALIZED (
    SELECT r.game_id FROM runtime_records r
    WHERE r.game_id = @game_id::uuid AND r.current_turn = @turn::int AND r.status = 'running' AND r.paused_at IS NULL
    FOR SHARE
), seat AS MATERIALIZED (
    SELECT s.game_id, s.race_index FROM seats s
    WHERE s.game_id = (SELECT w.game_id FROM open_window w) AND s.race_index = @race_index::int AND s.user_id = @user_id::uuid
    FOR SHARE
)
INSERT INTO orders AS o (game_id, turn, race_index, revision, commands, ready, saved_at)
SELECT seat.game_id, @turn::int, seat.race_index, 1, @commands::bytea, @ready::bool, @now::timestamptz FROM seat
ON CONFLICT (game_id, turn, race_index) DO UPDATE
SET revision = o.revision + 1, commands = excluded.commands, ready = excluded.ready, saved_at = excluded.saved_at
WHERE o.ready = @was_ready::bool AND o.revision = coalesce(sqlc.narg(base_revision)::int, o.revision)
RETURNING o.revision;

-- name: GetOrder :one
SELECT revision, commands, ready FROM orders WHERE game_id = $1 AND turn = $2 AND race_index = $3;

-- name: ListOrdersOfTurn :many
SELECT race_index, commands FROM orders WHERE game_id = $1 AND turn = $2 ORDER BY race_index;

-- name: DeleteOrder :exec
DELETE FROM orders WHERE game_id = $1 AND turn = $2 AND race_index = $3;

-- name: InsertBotOrders :exec
INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, by_bot, saved_at, plain_size)
SELECT @game_id, @turn, unnest(@races::int[]), 1, unnest(@commands::bytea[]), true, true, @now, unnest(@plain_sizes::int[]);

-- name: InsertStandInOrders :exec
-- Revision 0 tells a player who reads it back that they sent nothing.
INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, by_bot, saved_at)
SELECT @game_id, @turn, unnest(@races::int[]), 0, '[]', false, true, @now;

-- name: GetOrderSize :one
SELECT coalesce((SELECT octet_length(o.commands) FROM orders o WHERE o.game_id = $1 AND o.turn = $2 AND o.race_index = $3), 0)::int;

-- name: MeasureOrders :one
SELECT coalesce(sum(octet_length(commands)), 0)::bigint FROM orders WHERE game_id = $1 AND turn = $2;
