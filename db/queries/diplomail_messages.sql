-- name: GetDiplomailGame :one
SELECT game_id, game_name, owner_user_id FROM games WHERE game_id = $1 AND erased_at IS NULL;

-- name: ListDiplomailMembers :many
SELECT m.user_id, m.race_name, m.status, a.user_name, a.preferred_language
FROM memberships m JOIN accounts a USING (user_id)
WHERE m.game_id = $1 AND a.deleted_at IS NULL AND NOT a.permanent_block ORDER BY m.user_id;

-- name: InsertDiplomailMessage :exec
INSERT INTO diplomail_messages (message_id, send_id, game_id, game_name, kind, sender_kind, sender_user_id, sender_username,
                                sender_race_name, sender_ip, system_event, broadcast_scope, subject, body, body_lang, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16);

-- name: ListDiplomailBotRaces :many
SELECT race_name FROM seats WHERE game_id = $1 AND user_id IS NULL AND alive ORDER BY race_index;

-- name: ListUnendedGameIDsForMail :many
SELECT game_id FROM games WHERE status NOT IN ('finished', 'cancelled') ORDER BY game_id;

-- name: GetDiplomailAccess :one
SELECT (EXISTS (SELECT FROM memberships m WHERE m.game_id = g.game_id AND m.user_id = @user_id)
        OR coalesce(g.owner_user_id = @user_id, false))::boolean AS allowed
FROM games g WHERE g.game_id = @game_id;

-- name: IsGameAdvertised :one
SELECT EXISTS (SELECT FROM games WHERE game_id = $1 AND owner_user_id IS NULL AND status <> 'draft' AND erased_at IS NULL);

-- name: CountRecentDiplomail :one
SELECT count(*) FROM diplomail_messages WHERE sender_user_id = @user_id::uuid AND game_id = @game_id AND created_at > @since;

-- name: GetDiplomailMessage :one
SELECT * FROM diplomail_messages WHERE message_id = $1;

-- name: ListSentDiplomail :many
SELECT * FROM diplomail_messages
WHERE sender_user_id = @user_id::uuid AND game_id = @game_id AND (created_at, message_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, message_id DESC LIMIT @fetch_count;

-- name: ListAllDiplomail :many
SELECT * FROM diplomail_messages
WHERE @kind::text IN ('', kind) AND @sender_kind::text IN ('', sender_kind)
  AND (created_at, message_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, message_id DESC LIMIT @fetch_count;

-- name: ListGameDiplomail :many
SELECT * FROM diplomail_messages
WHERE game_id = @game_id AND @kind::text IN ('', kind) AND @sender_kind::text IN ('', sender_kind)
  AND (created_at, message_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY created_at DESC, message_id DESC LIMIT @fetch_count;

-- name: PurgeDiplomail :one
WITH purged AS (
    DELETE FROM diplomail_messages m USING games g
    WHERE g.game_id = m.game_id AND g.status IN ('finished', 'cancelled') AND g.ended_at < @before::timestamptz
    RETURNING m.game_id
)
SELECT count(*) AS messages, count(DISTINCT game_id) AS games FROM purged;
