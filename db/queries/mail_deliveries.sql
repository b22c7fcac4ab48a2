-- name: InsertDeliveries :copyfrom
INSERT INTO mail_deliveries (delivery_id, kind, recipient, user_id, optional, subject, content, game_id, turn, expires_at, next_attempt_at, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12);

-- name: LockDelivery :one
SELECT sqlc.embed(d),
       EXISTS (SELECT FROM accounts a WHERE a.user_id = d.user_id
               AND (a.deleted_at IS NOT NULL OR a.permanent_block OR (d.optional AND NOT a.optional_mail))) AS withdrawn,
       EXISTS (SELECT FROM runtime_records r WHERE r.game_id = d.game_id
               AND (r.current_turn > d.turn OR r.status IN ('finished', 'cancelled'))) AS turn_has_run,
       EXISTS (SELECT FROM login_challenges c WHERE c.delivery_id = d.delivery_id AND c.consumed_at IS NOT NULL) AS code_is_spent
FROM mail_deliveries d WHERE d.delivery_id = $1 FOR UPDATE OF d;

-- name: LeaseDelivery :exec
UPDATE mail_deliveries SET attempts = attempts + 1, leased_until = @leased_until::timestamptz WHERE delivery_id = @delivery_id;

-- name: PostponeDelivery :exec
UPDATE mail_deliveries SET status = 'retrying', leased_until = NULL, next_attempt_at = $2, last_error = $3 WHERE delivery_id = $1;

-- name: EndDelivery :exec
UPDATE mail_deliveries
SET status = @status, last_error = @last_error, ended_at = @now::timestamptz, leased_until = NULL,
    content = CASE WHEN @status::text = 'dead_lettered' THEN content END
WHERE delivery_id = @delivery_id;

-- name: ReopenDelivery :one
UPDATE mail_deliveries SET status = 'pending', earlier_attempts = attempts, next_attempt_at = $2, ended_at = NULL
WHERE delivery_id = $1 RETURNING *;

-- name: ReopenDeadLetters :many
UPDATE mail_deliveries SET status = 'pending', earlier_attempts = attempts, next_attempt_at = @now, ended_at = NULL
WHERE delivery_id IN (
    SELECT d.delivery_id FROM mail_deliveries d
    WHERE d.status = 'dead_lettered' AND d.content IS NOT NULL AND d.ended_at <= @now AND (d.expires_at IS NULL OR d.expires_at > @now)
    ORDER BY d.created_at LIMIT @batch FOR UPDATE)
RETURNING delivery_id, kind;

-- name: GetDelivery :one
SELECT * FROM mail_deliveries WHERE delivery_id = $1;

-- name: ListDeliveries :many
SELECT * FROM mail_deliveries WHERE (created_at, delivery_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, delivery_id DESC LIMIT @fetch_count;

-- name: ListDeliveriesByStatus :many
SELECT * FROM mail_deliveries WHERE status = @status AND (created_at, delivery_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, delivery_id DESC LIMIT @fetch_count;

-- name: ListDeliveriesByRecipient :many
SELECT * FROM mail_deliveries
WHERE recipient = @recipient AND @status::text IN ('', status) AND (created_at, delivery_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, delivery_id DESC LIMIT @fetch_count;

-- name: ListOpenDeliveries :many
SELECT delivery_id, kind, next_attempt_at FROM mail_deliveries WHERE status IN ('pending', 'retrying') ORDER BY next_attempt_at LIMIT $1;

-- name: EraseExpiredDeadLetters :execrows
UPDATE mail_deliveries SET content = NULL WHERE status = 'dead_lettered' AND content IS NOT NULL AND expires_at <= @now::timestamptz;

-- name: EraseAddressesOfDeletedAccounts :execrows
-- A login code has no user, so its address is found through the account's last mail, which has.
WITH gone AS (
    SELECT DISTINCT d.recipient
    FROM accounts a JOIN notification_routes r USING (user_id) JOIN mail_deliveries d USING (delivery_id)
    WHERE a.deleted_at IS NOT NULL AND d.recipient <> ''
    UNION -- The addresses that it had, or asked for, before.
    SELECT d.recipient FROM accounts a JOIN mail_deliveries d USING (user_id) WHERE a.deleted_at IS NOT NULL AND d.recipient <> ''
), erased AS (
    SELECT d.delivery_id FROM mail_deliveries d JOIN gone USING (recipient)
    WHERE d.ended_at IS NOT NULL
      AND NOT EXISTS (SELECT FROM accounts live WHERE live.email = d.recipient AND live.deleted_at IS NULL)
), replies AS (
    UPDATE mail_attempts SET error = '' WHERE mail_attempts.delivery_id IN (SELECT delivery_id FROM erased)
)
UPDATE mail_deliveries SET recipient = '', last_error = '', content = NULL
WHERE mail_deliveries.delivery_id IN (SELECT delivery_id FROM erased);

-- name: PruneDeliveries :execrows
DELETE FROM mail_deliveries WHERE delivery_id IN (
    SELECT o.delivery_id FROM mail_deliveries o WHERE o.created_at < @before AND o.ended_at < @before LIMIT @batch);

-- name: HoldDelivery :exec
UPDATE mail_deliveries SET next_attempt_at = $2, leased_until = NULL WHERE delivery_id = $1;

-- name: LockGatheredMail :exec
SELECT pg_advisory_xact_lock(hashtextextended('gathered-mail:' || @user_id::uuid, 0));

-- name: HoldLatestGatheredMail :one
-- The lock keeps the courier from writing the letter before what joins it has committed.
SELECT delivery_id, ended_at, (ended_at IS NULL AND leased_until IS NULL)::boolean AS is_open
FROM mail_deliveries WHERE kind = 'game.news' AND user_id = @user_id::uuid AND status <> 'expired'
ORDER BY created_at DESC LIMIT 1 FOR SHARE;
