-- name: SaveVacation :exec
INSERT INTO vacations (user_id, started_at, ends_at, steward) VALUES ($1, $2, $3, $4)
ON CONFLICT (user_id, started_at) DO UPDATE SET ends_at = excluded.ends_at, steward = excluded.steward;

-- name: ListVacations :many
SELECT * FROM vacations WHERE user_id = $1 ORDER BY started_at;

-- name: DeleteOldVacations :exec
DELETE FROM vacations WHERE user_id = @user_id AND ends_at <= @ended_by;

-- name: DeleteUnusedVacation :execrows
-- It is unused while no turn of the user's games has fallen due or run since it began.
DELETE FROM vacations v
WHERE v.user_id = @user_id AND v.started_at = @started_at AND NOT EXISTS (
    SELECT FROM memberships m JOIN runtime_records r USING (game_id)
    WHERE m.user_id = v.user_id AND m.status = 'active'
      AND ((r.current_turn > 0 AND r.opened_at >= v.started_at) OR r.cut_off_at >= v.started_at
           OR (r.next_turn_at <= @now::timestamptz AND r.paused_at IS NULL)));

-- name: ListFellowPlayers :many
SELECT g.game_id, array_agg(fellow.user_id)::uuid[] AS members
FROM memberships m JOIN games g USING (game_id)
JOIN memberships fellow ON fellow.game_id = g.game_id AND fellow.status = 'active'
WHERE m.user_id = $1 AND m.status = 'active' AND g.status IN ('running', 'paused')
GROUP BY g.game_id;

-- name: ForgetVacationsOfDeletedAccount :exec
DELETE FROM vacations v USING accounts a WHERE a.user_id = $1 AND a.deleted_at IS NOT NULL AND v.user_id = a.user_id;
