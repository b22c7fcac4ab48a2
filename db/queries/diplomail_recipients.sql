-- name: InsertDiplomailRecipients :copyfrom
INSERT INTO diplomail_recipients (message_id, user_id, game_id, recipient_user_name, recipient_race_name,
                                  recipient_preferred_language, target_language, available_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8);
