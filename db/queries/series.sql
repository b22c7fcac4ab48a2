-- name: InsertSeries :one
INSERT INTO series (series_id, settings_version, settings, wait_seconds, created_at) VALUES ($1, $2, $3, $4, $5)
RETURNING *;

-- name: GetSeries :one
SELECT * FROM series WHERE series_id = $1;

-- name: LockSeries :one
SELECT * FROM series WHERE series_id = $1 FOR NO KEY UPDATE;

-- name: LockSeriesCount :exec
SELECT pg_advisory_xact_lock(hashtextextended('series', 0));

-- name: EndSeries :one
UPDATE series SET ended_at = coalesce(ended_at, @now::timestamptz) WHERE series_id = @series_id RETURNING *;

-- name: CountGameOfSeries :one
UPDATE series SET games_opened = games_opened + 1 WHERE series_id = $1 RETURNING games_opened;

-- name: GetOpenGameOfSeries :one
SELECT game_id FROM games WHERE series_id = @series_id::uuid AND status IN ('draft', 'enrollment_open');

-- name: ListLiveSeries :many
SELECT sqlc.embed(s), g.game_id AS open_game_id
FROM series s LEFT JOIN games g ON g.series_id = s.series_id AND g.status IN ('draft', 'enrollment_open')
WHERE s.ended_at IS NULL ORDER BY s.created_at, s.series_id;

-- name: IsInstallationUnused :one
SELECT (NOT EXISTS (SELECT FROM series) AND NOT EXISTS (SELECT FROM accounts) AND NOT EXISTS (SELECT FROM games))::boolean;
