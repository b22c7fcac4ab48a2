-- name: InsertDeliveries :copyfrom
INSERT INTO mail_deliveries (delivery_id, kind, recipient, user_id, optional, subject, content, game_id, turn, expires_at, next_attempt_at, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12);
