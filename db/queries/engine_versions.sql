-- name: InsertEngineVersion :one
INSERT INTO engine_versions (version, image, created_at) VALUES ($1, $2, $3) RETURNING *;

-- name: RegisterBundledEngine :exec
INSERT INTO engine_versions AS v (version, image, created_at) VALUES (@version, @image, @now)
ON CONFLICT (version) DO UPDATE SET image = excluded.image WHERE @replace::bool AND v.image <> excluded.image;

-- name: GetEngineVersion :one
SELECT * FROM engine_versions WHERE version = $1;

-- name: ListEngineVersions :many
SELECT * FROM engine_versions ORDER BY string_to_array(version, '.')::int[] DESC;

-- name: EnableEngineVersion :one
UPDATE engine_versions SET enabled = $2 WHERE version = $1 RETURNING *;
