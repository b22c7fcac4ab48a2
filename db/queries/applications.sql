-- name: InsertApplication :one
INSERT INTO applications (application_id, game_id, user_id, race_name, status, created_at)
VALUES ($1, $2, $3, $4, 'pending', $5)
RETURNING *;

-- name: GetApplication :one
SELECT sqlc.embed(p), g.game_name, a.user_name
FROM applications p JOIN games g USING (game_id) JOIN accounts a USING (user_id)
WHERE p.application_id = $1;

-- name: CloseApplication :execrows
UPDATE applications SET status = $2, closed_at = $3 WHERE application_id = $1 AND status = 'pending';

-- name: CountApplicationsToGame :one
SELECT count(*)::integer AS total, (count(*) FILTER (WHERE status = 'pending'))::integer AS pending
FROM applications WHERE game_id = $1 AND user_id = $2;

-- name: ListPendingApplicationsOfGame :many
SELECT * FROM applications WHERE game_id = $1 AND status = 'pending' ORDER BY user_id;

-- name: ListPendingApplicationsOfUser :many
SELECT * FROM applications WHERE user_id = $1 AND status = 'pending';

-- name: PageApplicationsOfGame :many
SELECT sqlc.embed(p), g.game_name, a.user_name
FROM applications p JOIN games g USING (game_id) JOIN accounts a USING (user_id)
WHERE p.game_id = @game_id AND (@status::text = '' OR p.status = @status)
  AND (p.created_at, p.application_id) > (@after_time::timestamptz, @after_id::uuid)
ORDER BY p.created_at, p.application_id LIMIT @fetch_count;

-- name: PageApplicationsOfUser :many
SELECT sqlc.embed(p), g.game_name, a.user_name
FROM applications p JOIN games g USING (game_id) JOIN accounts a USING (user_id)
WHERE p.user_id = @user_id AND (@status::text = '' OR p.status = @status)
  AND (p.created_at, p.application_id) < (@before_time::timestamptz, @before_id::uuid)
ORDER BY p.created_at DESC, p.application_id DESC LIMIT @fetch_count;

-- name: PageApplications :many
SELECT sqlc.embed(p), g.game_name, a.user_name
FROM applications p JOIN games g USING (game_id) JOIN accounts a USING (user_id)
WHERE (@status::text = '' OR p.status = @status) AND (p.created_at, p.application_id) > (@after_time::timestamptz, @after_id::uuid)
ORDER BY p.created_at, p.application_id LIMIT @fetch_count;
