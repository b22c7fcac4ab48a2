-- name: InsertOutboxRows :copyfrom
INSERT INTO outbox (kind, subject_id, language, request_id, priority) VALUES ($1, $2, $3, $4, $5);
