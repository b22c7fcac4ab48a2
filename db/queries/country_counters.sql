-- name: AddCountryCounts :exec
INSERT INTO country_counters (user_id, country, requests, last_seen_at)
SELECT counted.user_id, counted.country, counted.requests, @now::timestamptz
FROM (SELECT unnest(@user_ids::uuid[]) AS user_id, unnest(@countries::text[]) AS country, unnest(@requests::bigint[]) AS requests) counted
JOIN accounts a ON a.user_id = counted.user_id AND a.deleted_at IS NULL
ORDER BY 1, 2
ON CONFLICT (user_id, country) DO UPDATE
SET requests = country_counters.requests + excluded.requests, last_seen_at = excluded.last_seen_at;

-- name: ListCountryCounters :many
SELECT country, requests, last_seen_at FROM country_counters
WHERE user_id = @user_id AND country > @after ORDER BY country LIMIT @fetch_count;
