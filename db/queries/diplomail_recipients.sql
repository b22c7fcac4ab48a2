-- name: InsertDiplomailRecipients :copyfrom
INSERT INTO diplomail_recipients (message_id, user_id, game_id, recipient_user_name, recipient_race_name,
                                  recipient_preferred_language, target_language, available_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8);

-- name: ListDiplomailRecipients :many
SELECT * FROM diplomail_recipients WHERE message_id = ANY(@message_ids::uuid[]) ORDER BY message_id, recipient_race_name;

-- name: ListDiplomailInbox :many
SELECT sqlc.embed(m), sqlc.embed(r), t.subject AS translated_subject, t.body AS translated_body
FROM diplomail_recipients r JOIN diplomail_messages m USING (message_id)
LEFT JOIN diplomail_translations t ON t.message_id = r.message_id AND t.language = r.target_language
WHERE r.user_id = @user_id AND r.game_id = @game_id AND r.deleted_at IS NULL
  AND (r.available_at, r.message_id) < (@before_time::timestamptz, @before_id::uuid)
  AND NOT EXISTS (SELECT FROM muted_letters h WHERE h.user_id = r.user_id AND h.message_id = r.message_id)
ORDER BY r.available_at DESC, r.message_id DESC LIMIT @fetch_count;

-- name: GetReceivedDiplomail :one
SELECT sqlc.embed(m), sqlc.embed(r), t.subject AS translated_subject, t.body AS translated_body
FROM diplomail_recipients r JOIN diplomail_messages m USING (message_id)
LEFT JOIN diplomail_translations t ON t.message_id = r.message_id AND t.language = r.target_language
WHERE r.message_id = $1 AND r.user_id = $2 AND r.available_at IS NOT NULL;

-- name: MarkDiplomailRead :exec
UPDATE diplomail_recipients SET read_at = @now::timestamptz
WHERE message_id = @message_id AND user_id = @user_id AND available_at IS NOT NULL AND read_at IS NULL;

-- name: MarkDiplomailDeleted :exec
UPDATE diplomail_recipients SET deleted_at = @now::timestamptz
WHERE message_id = @message_id AND user_id = @user_id AND read_at IS NOT NULL AND deleted_at IS NULL;

-- name: CountUnreadDiplomail :many
SELECT g.game_id, g.game_name, count(*) AS unread
FROM diplomail_recipients r JOIN games g ON g.game_id = r.game_id AND g.erased_at IS NULL
WHERE r.user_id = $1 AND r.read_at IS NULL AND r.available_at IS NOT NULL
  AND NOT EXISTS (SELECT FROM muted_letters h WHERE h.user_id = r.user_id AND h.message_id = r.message_id)
GROUP BY g.game_id ORDER BY g.game_name, g.game_id;

-- name: ReleaseDiplomail :many
UPDATE diplomail_recipients SET available_at = @now::timestamptz
WHERE message_id = @message_id AND target_language = @language AND available_at IS NULL RETURNING user_id;

-- name: ListFormerMailboxes :many
SELECT m.game_id, g.game_name, m.race_name, m.joined_at
FROM memberships m JOIN games g USING (game_id)
WHERE m.user_id = @user_id AND m.status <> 'active' AND (m.joined_at, m.game_id) < (@before_time::timestamptz, @before_id::uuid)
  AND EXISTS (SELECT FROM diplomail_recipients r
              WHERE r.user_id = m.user_id AND r.game_id = m.game_id AND r.deleted_at IS NULL AND r.available_at IS NOT NULL
                AND NOT EXISTS (SELECT FROM muted_letters h WHERE h.user_id = r.user_id AND h.message_id = r.message_id))
ORDER BY m.joined_at DESC, m.game_id DESC LIMIT @fetch_count;
