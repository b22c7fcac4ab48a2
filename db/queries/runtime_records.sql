-- name: GetRuntime :one
SELECT * FROM runtime_records WHERE game_id = $1;

-- name: LockGameAndRuntime :one
-- The setting frees both locks soon if the process that holds them freezes.
SELECT sqlc.embed(g), sqlc.embed(r)
FROM games g JOIN runtime_records r USING (game_id)
WHERE g.game_id = $1 AND set_config('idle_in_transaction_session_timeout', '10s', true) <> ''
FOR NO KEY UPDATE OF g, r;

-- name: InsertRuntime :exec
INSERT INTO runtime_records (game_id, status, seed, engine_version, opened_at, grace_from)
VALUES (@game_id, 'starting', @seed, '', @now, @now)
ON CONFLICT DO NOTHING;

-- name: DeleteUnstartedRuntime :exec
DELETE FROM runtime_records WHERE game_id = $1 AND snapshot_hash = '';

-- name: SaveRuntime :exec
UPDATE runtime_records SET
    status = $2, current_turn = $3, snapshot_hash = $4, opened_at = $5, next_turn_at = $6, paused_at = $7,
    grace_from = $8, held = $9, forced = $10, cut_off_at = $11, frozen_bots = $12,
    engine_version = $13, engine_image = $14, engine_host = $15, engine_url = $16, engine_restarts = $17,
    engine_down_since = $18, engine_request = $19, wanted_version = $20, failures = $21, failing_since = $22, last_error = $23,
    cause = $24, turn_bytes = $25, over_budget = $26,
    frozen_stand_ins = $27, frozen_missed = $28
WHERE game_id = $1;

-- name: MarkEngineDown :execrows
UPDATE runtime_records SET engine_down_since = @now::timestamptz
WHERE game_id = @game_id AND status = 'running' AND engine_down_since IS NULL AND engine_url = @engine_url;

-- name: ListLiveRuntimes :many
SELECT game_id, status, next_turn_at, paused_at, held, engine_host, engine_url, engine_request,
       (snapshot_hash <> '')::bool AS started
FROM runtime_records
WHERE status NOT IN ('stopped', 'finished', 'cancelled') OR engine_host <> '';

-- name: ListUnsettledStarts :many
SELECT g.game_id FROM games g WHERE g.status = 'starting'
UNION
SELECT r.game_id FROM runtime_records r WHERE r.snapshot_hash = '';

-- name: CountEnginesByHost :many
SELECT engine_host, count(*) AS engines FROM runtime_records
WHERE engine_host <> '' GROUP BY engine_host;

-- name: LockEnginePlacement :exec
SELECT pg_advisory_xact_lock(hashtextextended('engine placement', 0));

-- name: ListStartedGames :many
SELECT g.game_id, g.game_name FROM games g JOIN runtime_records r USING (game_id)
WHERE r.snapshot_hash <> '' AND g.erased_at IS NULL ORDER BY g.created_at, g.game_id;
