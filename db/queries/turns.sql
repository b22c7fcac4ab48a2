-- name: InsertTurn :exec
WITH stored AS (
    INSERT INTO turns (game_id, turn, snapshot, snapshot_hash, engine_version, figures, created_at, results, is_difference)
    VALUES (@game_id, @turn, @snapshot, @snapshot_hash, @engine_version, @figures, @now, @results, @is_difference)
    RETURNING game_id, turn
)
INSERT INTO reports (game_id, turn, race_index, report)
SELECT stored.game_id, stored.turn, r.place - 1, r.report
FROM stored, unnest(@reports::bytea[]) WITH ORDINALITY AS r (report, place);

-- name: ListSnapshotChain :many
-- The turn's row, after those back to a whole snapshot.
SELECT t.turn, t.snapshot, t.snapshot_hash FROM turns t
WHERE t.game_id = @game_id AND t.turn <= @turn
  AND t.turn >= (SELECT w.turn FROM turns w WHERE w.game_id = @game_id AND w.turn <= @turn AND NOT w.is_difference ORDER BY w.turn DESC LIMIT 1)
ORDER BY t.turn;

-- name: GetMakingsOfReport :one
SELECT t.snapshot_hash, (t.results[s.race_index + 1])::bytea AS results, r.report
FROM turns t
JOIN seats s USING (game_id)
LEFT JOIN reports r ON r.game_id = t.game_id AND r.turn = t.turn AND r.race_index = s.race_index
WHERE t.game_id = @game_id AND t.turn = @turn AND s.race_index = @race_index;

-- name: MendTurn :exec
UPDATE turns SET snapshot = @snapshot, is_difference = false, results = @results WHERE game_id = @game_id AND turn = @turn;

-- name: GetTurn :one
SELECT * FROM turns WHERE game_id = $1 AND turn = $2;

-- name: ListFigures :many
SELECT turn, figures FROM turns WHERE game_id = @game_id AND turn = ANY(@turns::int[]) ORDER BY turn;

-- name: InsertBattles :exec
INSERT INTO battles (game_id, turn, battle_id, witnesses, report)
SELECT @game_id, @turn, b.battle_id, b.witnesses::int[], b.report
FROM (SELECT unnest(@ids::uuid[]) AS battle_id, unnest(@witnesses::text[]) AS witnesses, unnest(@reports::bytea[]) AS report) b;

-- name: InsertBattleBundle :exec
INSERT INTO battles (game_id, turn, battle_id, bundled_ids, witnesses, report)
VALUES (@game_id, @turn, (@ids::uuid[])[1], @ids::uuid[], '{}', @bundle);

-- name: DeleteBattlesOfTurn :exec
DELETE FROM battles WHERE game_id = $1 AND turn = $2;

-- name: GetBattle :one
SELECT report, witnesses, bundled_ids FROM battles
WHERE game_id = @game_id AND turn = @turn AND (battle_id = @battle_id OR @battle_id = ANY(bundled_ids));
