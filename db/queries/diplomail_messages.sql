-- name: GetDiplomailGame :one
SELECT game_id, game_name, owner_user_id FROM games WHERE game_id = $1;

-- name: ListDiplomailMembers :many
SELECT m.user_id, m.race_name, m.status, a.user_name, a.preferred_language
FROM memberships m JOIN accounts a USING (user_id)
WHERE m.game_id = $1 AND a.deleted_at IS NULL AND NOT a.permanent_block ORDER BY m.user_id;

-- name: InsertDiplomailMessage :exec
INSERT INTO diplomail_messages (message_id, send_id, game_id, game_name, kind, sender_kind, sender_user_id, sender_username,
                                sender_race_name, sender_ip, system_event, broadcast_scope, subject, body, body_lang, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16);
