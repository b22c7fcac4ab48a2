-- name: InsertAccount :execrows
INSERT INTO accounts (user_id, user_name, email, display_name, preferred_language, time_zone, declared_country, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
ON CONFLICT ON CONSTRAINT accounts_user_name DO NOTHING;

-- name: LockAccount :one
SELECT * FROM accounts WHERE user_id = $1 FOR NO KEY UPDATE;

-- name: FindLiveAccountByEmail :one
SELECT * FROM accounts WHERE email = $1 AND deleted_at IS NULL;

-- name: FindAccountByUserName :one
SELECT * FROM accounts WHERE user_name = $1;

-- name: LockAddress :exec
SELECT pg_advisory_xact_lock(hashtextextended('address:' || @email::text, 0));

-- name: ListAccountAggregates :many
-- The subquery hides the array's length, for which Postgres would plan each call anew.
SELECT sqlc.embed(a), e.plan, e.is_paid, e.source, e.starts_at, e.ends_at,
       (SELECT jsonb_agg(to_jsonb(s) ORDER BY sanction_code) FROM sanctions s WHERE s.user_id = a.user_id)::jsonb AS sanctions,
       (SELECT jsonb_agg(to_jsonb(l) ORDER BY limit_code) FROM limit_overrides l WHERE l.user_id = a.user_id)::jsonb AS overrides,
       (SELECT jsonb_agg(to_jsonb(v)) FROM vacations v WHERE v.user_id = a.user_id)::jsonb AS vacations
FROM accounts a LEFT JOIN entitlements e USING (user_id)
WHERE a.user_id = ANY((SELECT @user_ids::uuid[])::uuid[]);

-- name: ListAccounts :many
SELECT * FROM accounts
WHERE (created_at, user_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, user_id DESC LIMIT @fetch_count;

-- name: SearchAccounts :many
SELECT * FROM accounts
WHERE EXISTS (SELECT FROM unnest(@spellings::text[]) AS part WHERE strpos(email, part) > 0)
  AND (created_at, user_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, user_id DESC LIMIT @fetch_count;

-- name: UpdateAccount :exec
UPDATE accounts SET
    display_name          = coalesce(sqlc.narg(display_name), display_name),
    preferred_language    = coalesce(sqlc.narg(preferred_language), preferred_language),
    time_zone             = coalesce(sqlc.narg(time_zone), time_zone),
    notify_turn           = coalesce(sqlc.narg(notify_turn), notify_turn),
    notify_reminder       = coalesce(sqlc.narg(notify_reminder), notify_reminder),
    notify_letter         = coalesce(sqlc.narg(notify_letter), notify_letter),
    notify_start          = coalesce(sqlc.narg(notify_start), notify_start),
    notify_vote           = coalesce(sqlc.narg(notify_vote), notify_vote),
    quiet_from            = coalesce(sqlc.narg(quiet_from), quiet_from),
    quiet_until           = coalesce(sqlc.narg(quiet_until), quiet_until),
    reminder_lead_minutes = coalesce(sqlc.narg(reminder_lead_minutes), reminder_lead_minutes),
    optional_mail         = coalesce(sqlc.narg(optional_mail), optional_mail)
WHERE user_id = @user_id;

-- name: MarkAccountDeleted :exec
UPDATE accounts SET deleted_at = coalesce(deleted_at, @now::timestamptz) WHERE user_id = @user_id;

-- name: MarkAccountBlocked :exec
UPDATE accounts SET permanent_block = true WHERE user_id = $1;

-- name: ForgetDeletedAccount :exec
-- A blocked account keeps its address and provider identities, or the block could not hold.
WITH forgotten AS (
    UPDATE accounts a SET email = '', display_name = '', time_zone = 'UTC', declared_country = ''
    WHERE a.user_id = $1 AND deleted_at IS NOT NULL AND NOT permanent_block
    RETURNING a.user_id
), identities AS (
    DELETE FROM oidc_identities i WHERE i.user_id IN (SELECT user_id FROM forgotten)
), devices AS (
    UPDATE device_sessions d SET device_name = '' WHERE d.user_id IN (SELECT user_id FROM forgotten)
), letters AS (
    UPDATE diplomail_messages m SET sender_ip = '' WHERE m.sender_user_id IN (SELECT user_id FROM forgotten)
)
DELETE FROM country_counters c WHERE c.user_id IN (SELECT user_id FROM forgotten);

-- name: ForgetNotices :exec
WITH subscriptions AS (DELETE FROM web_push_subscriptions s WHERE s.user_id = $1),
     deliveries    AS (DELETE FROM web_push_deliveries d WHERE d.user_id = $1)
UPDATE accounts a SET quiet_from = DEFAULT, quiet_until = DEFAULT,
    notify_turn = DEFAULT, notify_reminder = DEFAULT, notify_letter = DEFAULT, notify_start = DEFAULT, notify_vote = DEFAULT
WHERE a.user_id = $1;

-- name: ListRunningGamesOfAccount :many
SELECT m.game_id FROM memberships m JOIN games g USING (game_id)
WHERE m.user_id = $1 AND m.status = 'active' AND g.status = 'running';
