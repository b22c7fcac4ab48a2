-- name: GetMaintenance :one
SELECT started_at, note FROM maintenance;

-- name: BeginMaintenance :one
-- A repeat keeps the start, and the note unless it brings one.
INSERT INTO maintenance AS m (started_at, note) VALUES (@now::timestamptz, coalesce(sqlc.narg(note)::text, ''))
ON CONFLICT (singleton) DO UPDATE SET note = coalesce(sqlc.narg(note)::text, m.note)
RETURNING started_at, note;

-- name: EndMaintenance :one
DELETE FROM maintenance RETURNING started_at;

-- name: ListGamesThatMayBeDue :many
SELECT r.game_id FROM runtime_records r
WHERE r.status = 'running' AND r.paused_at IS NULL
  AND (r.held OR r.forced OR r.next_turn_at <= @due_by::timestamptz
       OR EXISTS (SELECT FROM orders o WHERE o.game_id = r.game_id AND o.turn = r.current_turn AND o.ready));

-- name: ListLikelyVisitors :many
SELECT d.user_id FROM device_sessions d WHERE d.status = 'active' AND d.last_seen_at > @seen_since::timestamptz
UNION
SELECT m.user_id FROM memberships m JOIN games g USING (game_id)
WHERE m.status = 'active' AND g.status NOT IN ('finished', 'cancelled');

-- name: PostponeLostStarts :many
-- A listed game that lost over a tenth of its remaining wait gets all of that wait again.
UPDATE games SET starts_at = sqlc.arg(now)::timestamptz + greatest(starts_at - sqlc.arg(since)::timestamptz, interval '0')
WHERE status = 'enrollment_open' AND starts_at < sqlc.arg(since)::timestamptz + (sqlc.arg(now)::timestamptz - sqlc.arg(since)::timestamptz) * 10
RETURNING game_id;

-- name: ProlongVotes :exec
UPDATE votes SET closes_at = closes_at + greatest(sqlc.arg(now)::timestamptz - sqlc.arg(since)::timestamptz, interval '0')
WHERE closes_at > sqlc.arg(since)::timestamptz;
