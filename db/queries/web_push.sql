-- name: HoldActiveDevice :one
SELECT device_session_id FROM device_sessions WHERE device_session_id = $1 AND user_id = $2 AND status = 'active' FOR SHARE;

-- name: ListWebPushSubscriptions :many
SELECT * FROM web_push_subscriptions WHERE user_id = $1;

-- name: ListDevicesOfWebPushEndpoint :many
SELECT device_session_id FROM web_push_subscriptions WHERE auth_secret = $1 AND endpoint = $2;

-- name: InsertWebPushSubscription :exec
INSERT INTO web_push_subscriptions (device_session_id, user_id, service_id, endpoint, browser_key, auth_secret, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: EndWebPushSubscriptions :exec
WITH ended AS (
    DELETE FROM web_push_subscriptions s WHERE s.device_session_id = ANY(@device_session_ids::uuid[]) RETURNING s.device_session_id
)
DELETE FROM web_push_deliveries d WHERE d.device_session_id IN (SELECT device_session_id FROM ended);

-- name: DropGoneWebPushSubscription :exec
-- The device may have subscribed anew since the attempt began.
DELETE FROM web_push_subscriptions WHERE device_session_id = $1 AND created_at = $2;

-- name: RestWebPushSubscription :exec
UPDATE web_push_subscriptions SET resting_until = @until::timestamptz WHERE device_session_id = @device_session_id AND created_at = @created_at;

-- name: QueueWebPush :many
-- Returns the services whose workflow must be woken. One with an older row that is due will come by itself,
-- and the lock keeps that row due until these have committed. So a rush of turns costs one signal.
WITH queued AS (
    INSERT INTO web_push_deliveries (service_id, device_session_id, user_id, notification_id, next_attempt_at, expires_at)
    SELECT s.service_id, s.device_session_id, s.user_id, @notification_id, @now, @expires_at
    FROM web_push_subscriptions s WHERE s.user_id = ANY((SELECT @user_ids::uuid[])::uuid[])
    RETURNING service_id
)
SELECT service.service_id FROM (SELECT DISTINCT service_id FROM queued) service
WHERE (SELECT true FROM web_push_deliveries older WHERE older.service_id = service.service_id AND older.next_attempt_at <= @now
       ORDER BY older.next_attempt_at DESC LIMIT 1 FOR SHARE SKIP LOCKED) IS NULL;

-- name: ListDueWebPush :many
-- Of the rows that are due, those that have been so since due_by or expire by expiring_by.
SELECT sqlc.embed(d), s.endpoint, s.browser_key, s.auth_secret, s.resting_until, s.created_at AS subscribed_at,
       coalesce(device.status = 'active', false)::boolean AS signed_in
FROM web_push_deliveries d
LEFT JOIN web_push_subscriptions s USING (device_session_id)
LEFT JOIN device_sessions device USING (device_session_id)
WHERE d.service_id = @service_id AND d.next_attempt_at <= @now AND (d.next_attempt_at <= @due_by OR d.expires_at <= @expiring_by)
ORDER BY d.next_attempt_at LIMIT @batch;

-- name: DeleteWebPushDeliveries :exec
DELETE FROM web_push_deliveries WHERE delivery_id = ANY(@delivery_ids::uuid[]);

-- name: PostponeWebPushDeliveries :exec
UPDATE web_push_deliveries d SET next_attempt_at = later.at, attempts = later.attempts
FROM (SELECT unnest(@delivery_ids::uuid[]) AS id, unnest(@times::timestamptz[]) AS at, unnest(@attempts::integer[]) AS attempts) later
WHERE d.delivery_id = later.id;

-- name: ListWebPushQueues :many
SELECT service_id, count(*) AS waiting, min(next_attempt_at)::timestamptz AS next_attempt_at FROM web_push_deliveries GROUP BY service_id;

-- name: CountTurnsDue :one
SELECT count(*) FROM runtime_records
WHERE status IN ('running', 'generation_in_progress') AND paused_at IS NULL AND NOT held
  AND (forced OR next_turn_at BETWEEN @since::timestamptz AND @now::timestamptz);
