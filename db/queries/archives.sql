-- name: ListArchiveTurns :many
SELECT t.turn, t.snapshot_hash, t.engine_version,
       (SELECT coalesce(sum(coalesce(o.plain_size, octet_length(o.commands)) + 64), 0) FROM orders o WHERE o.game_id = t.game_id AND o.turn = t.turn)::bigint AS order_bytes
FROM turns t WHERE t.game_id = @game_id AND t.turn >= @from_turn ORDER BY t.turn LIMIT @most;

-- name: ListArchiveOrders :many
SELECT turn, race_index, by_bot, commands FROM orders
WHERE game_id = @game_id AND turn >= @from_turn AND turn < @before_turn ORDER BY turn, race_index;
