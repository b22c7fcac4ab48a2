-- name: InsertNotification :execrows
INSERT INTO notifications (notification_id, kind, idempotency_key, game_id, payload, created_at)
VALUES ($1, $2, $3, $4, $5, $6)
ON CONFLICT (kind, idempotency_key) DO NOTHING;

-- name: InsertNotificationRoutes :copyfrom
INSERT INTO notification_routes (notification_id, channel, user_id, delivery_id, skip_reason, created_at)
VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListNotificationReaders :many
-- The subquery hides the array's length, for which Postgres would plan each call anew.
SELECT a.user_id, email, preferred_language, time_zone, optional_mail, (deleted_at IS NOT NULL OR permanent_block)::boolean AS gone,
       notify_turn, notify_reminder, notify_letter, notify_start, notify_vote, quiet_from, quiet_until,
       ((SELECT true FROM web_push_subscriptions s WHERE s.user_id = a.user_id LIMIT 1) IS NOT NULL)::boolean AS subscribed
FROM accounts a WHERE a.user_id = ANY((SELECT @user_ids::uuid[])::uuid[]) ORDER BY a.user_id;

-- name: GetNotifiedGameName :one
SELECT game_name FROM games WHERE game_id = $1;

-- name: SwitchOffOptionalMail :exec
UPDATE accounts SET optional_mail = false WHERE user_id = $1;

-- name: ListUserNotifications :many
SELECT n.notification_id, n.kind, n.payload, r.created_at, coalesce(g.game_name, '')::text AS game_name
FROM notification_routes r JOIN notifications n USING (notification_id) LEFT JOIN games g ON g.game_id = n.game_id
WHERE r.user_id = @user_id::uuid AND r.channel = 'push'
  AND (r.created_at, r.notification_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY r.created_at DESC, r.notification_id DESC LIMIT @fetch_count;

-- name: ListNotifications :many
SELECT * FROM notifications
WHERE (created_at, notification_id) < (@before_time::timestamptz, @before_id::uuid) AND @kind::text IN ('', kind)
ORDER BY created_at DESC, notification_id DESC LIMIT @fetch_count;

-- name: GetNotification :one
SELECT * FROM notifications WHERE notification_id = $1;

-- name: ListNotificationRoutes :many
SELECT r.channel, r.user_id, r.delivery_id,
       (CASE WHEN r.skip_reason <> '' THEN 'skipped' ELSE coalesce(d.status, 'published') END)::text AS status, r.skip_reason
FROM notification_routes r LEFT JOIN mail_deliveries d USING (delivery_id)
WHERE r.notification_id = $1 ORDER BY r.channel, r.user_id;

-- name: ListNotificationDeadLetters :many
SELECT n.notification_id, n.kind, r.channel, r.user_id, d.delivery_id, d.last_error, d.created_at
FROM mail_deliveries d JOIN notification_routes r USING (delivery_id) JOIN notifications n USING (notification_id)
WHERE d.status = 'dead_lettered' AND (d.created_at, d.delivery_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY d.created_at DESC, d.delivery_id DESC LIMIT @fetch_count;

-- name: PruneNotifications :execrows
DELETE FROM notifications WHERE notification_id IN (
    SELECT o.notification_id FROM notifications o WHERE o.created_at < @before LIMIT @batch);
