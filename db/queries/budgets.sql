-- name: ListStorage :many
SELECT u.user_id::uuid AS user_id, coalesce(sum(c.bytes), 0)::bigint AS bytes, coalesce(sum(c.carried_bytes), 0)::bigint AS carried_bytes,
       coalesce((SELECT o.value FROM limit_overrides o
                 WHERE o.user_id = u.user_id AND o.limit_code = 'max_stored_megabytes'
                   AND (o.expires_at IS NULL OR o.expires_at > @now::timestamptz)), @default_megabytes::integer)::integer AS megabytes
FROM (SELECT unnest(@user_ids::uuid[]) AS user_id) u
LEFT JOIN storage_charges c ON c.user_id = u.user_id
GROUP BY u.user_id ORDER BY u.user_id;

-- name: ChargeStorage :exec
INSERT INTO storage_charges AS c (user_id, game_id, bytes, carried_bytes)
VALUES (@user_id, @game_id, greatest(@bytes::bigint, 0), @carried_bytes::bigint)
ON CONFLICT (user_id, game_id) DO UPDATE
SET bytes = greatest(c.bytes + @bytes::bigint, 0), carried_bytes = c.carried_bytes + @carried_bytes::bigint;

-- name: ListLargestCharges :many
SELECT g.game_id, g.game_name, c.bytes,
       EXISTS (SELECT FROM erasable_games e WHERE e.game_id = g.game_id AND e.owner_user_id = c.user_id) AS erasable
FROM storage_charges c JOIN games g USING (game_id)
WHERE c.user_id = @user_id ORDER BY c.bytes DESC, g.game_id LIMIT @fetch_count;

-- name: ListGamesAwaitingRoom :many
SELECT r.game_id FROM runtime_records r JOIN games g USING (game_id)
WHERE r.over_budget AND (g.owner_user_id = ANY (@user_ids::uuid[])
                         OR EXISTS (SELECT FROM seats s WHERE s.game_id = r.game_id AND s.user_id = ANY (@user_ids::uuid[])));

-- name: GetLimitInForce :one
SELECT coalesce((SELECT o.value FROM limit_overrides o
                 WHERE o.user_id = @user_id AND o.limit_code = @limit_code
                   AND (o.expires_at IS NULL OR o.expires_at > @now::timestamptz)), @default_value::integer)::integer;

-- name: TakeAllowance :execrows
INSERT INTO allowances AS a (user_id, kind, subject_id, spent_until)
VALUES (@user_id, @kind, @subject_id, @spent_if_full::timestamptz)
ON CONFLICT (user_id, kind, subject_id) DO UPDATE
SET spent_until = greatest(a.spent_until + (sqlc.arg(spent_if_full)::timestamptz - sqlc.arg(now)::timestamptz), @spent_if_full::timestamptz)
WHERE a.spent_until <= @empty_after::timestamptz;

-- name: IsAllowanceEmpty :one
SELECT EXISTS (SELECT FROM allowances WHERE user_id = $1 AND kind = $2 AND subject_id = $3 AND spent_until > @empty_after::timestamptz);

-- name: DeleteFullAllowances :execrows
DELETE FROM allowances WHERE spent_until < @now::timestamptz;
