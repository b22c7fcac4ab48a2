-- name: InsertEngineVersion :one
INSERT INTO engine_versions (version, image, created_at) VALUES ($1, $2, $3) RETURNING *;

-- name: InsertEngineVersionIfNew :exec
INSERT INTO engine_versions (version, image, created_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;

-- name: GetEngineVersion :one
SELECT * FROM engine_versions WHERE version = $1;

-- name: ListEngineVersions :many
SELECT * FROM engine_versions ORDER BY string_to_array(version, '.')::int[] DESC;

-- name: EnableEngineVersion :one
UPDATE engine_versions SET enabled = $2 WHERE version = $1 RETURNING *;
