-- name: LockGatewayPulse :one
SELECT reported_at FROM gateway_pulse FOR UPDATE;

-- name: SetGatewayPulse :exec
UPDATE gateway_pulse SET reported_at = greatest(reported_at, @now::timestamptz);

-- name: ContinueGatewayPulse :execrows
UPDATE gateway_pulse SET reported_at = greatest(reported_at, @now::timestamptz)
WHERE reported_at >= @since::timestamptz AND reported_at <= sqlc.arg(now)::timestamptz + (sqlc.arg(now)::timestamptz - sqlc.arg(since)::timestamptz);

-- name: ForgetTheFuture :exec
WITH pulse AS (UPDATE gateway_pulse SET reported_at = @now::timestamptz)
UPDATE outages SET started_at = least(started_at, @now::timestamptz), ended_at = @now::timestamptz WHERE ended_at > @now::timestamptz;

-- name: InsertOutage :exec
INSERT INTO outages (game_id, started_at, ended_at) VALUES ($1, $2, $3);

-- name: ListOutages :many
-- One statement, so that an outage that is just ending is seen either as silence or as a row.
SELECT o.started_at, o.ended_at, false AS ongoing FROM outages o
WHERE (o.game_id IS NULL OR o.game_id = @game_id::uuid) AND o.ended_at > @since::timestamptz
UNION ALL
SELECT p.reported_at::timestamptz, p.reported_at::timestamptz, true FROM gateway_pulse p WHERE p.reported_at < @silent_since::timestamptz
ORDER BY 1;

-- name: ListGamesDueBy :many
SELECT game_id FROM runtime_records WHERE status = 'running' AND paused_at IS NULL AND next_turn_at <= @due_by::timestamptz;

-- name: DeleteOldOutages :execrows
DELETE FROM outages WHERE ended_at < @ended_before::timestamptz;
