-- name: AdvancePushCursors :many
INSERT INTO push_cursors (user_id, head)
SELECT user_id, count(*) FROM unnest(@user_ids::uuid[]) AS user_id GROUP BY user_id ORDER BY user_id
ON CONFLICT (user_id) DO UPDATE SET head = push_cursors.head + excluded.head
RETURNING user_id, head;

-- name: InsertPushEvents :copyfrom
INSERT INTO push_events (user_id, position, event_id, event_type, correlation_id, payload, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: ListPushHeads :many
SELECT * FROM push_cursors WHERE user_id = ANY(@user_ids::uuid[]);

-- name: ListPushEvents :many
SELECT * FROM push_events WHERE user_id = @user_id AND position > @after AND position <= @through ORDER BY position;

-- name: PrunePushEvents :execrows
-- It takes each user's events up to the last old one, so that what remains has no hole.
WITH old AS (
    SELECT o.user_id, o.position FROM push_events o WHERE o.created_at < @before ORDER BY o.created_at LIMIT @batch
), marks AS (
    SELECT user_id, max(position) AS through FROM old GROUP BY user_id
)
DELETE FROM push_events e USING marks WHERE e.user_id = marks.user_id AND e.position <= marks.through;
