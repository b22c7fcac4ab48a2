-- name: MarkGameListed :one
UPDATE games SET listed = true, listed_by = $2, series_id = $3, series_number = $4, starts_at = $5,
                 min_reliability = $6, programs_welcome = $7, paid_by = 'members'
WHERE game_id = $1
RETURNING *;

-- name: SetGameStartsAt :exec
UPDATE games SET starts_at = $2 WHERE game_id = $1;

-- name: NumberGameOfSeries :exec
UPDATE games SET game_name = left(game_name, sqlc.arg(max_length)::integer - length(' ' || series_number)) || ' ' || series_number
WHERE game_id = @game_id AND series_number IS NOT NULL;

-- name: ReturnListingToMaker :exec
UPDATE games SET owner_user_id = listed_by WHERE game_id = $1;

-- name: ForgetMakerOfListings :exec
UPDATE games SET listed_by = NULL WHERE listed_by = @user_id::uuid;

-- name: CountListedGamesOfMember :one
SELECT count(*) FILTER (WHERE g.status = 'enrollment_open')::integer AS waiting,
       count(*) FILTER (WHERE g.listed_by = m.user_id)::integer AS made
FROM memberships m JOIN games g USING (game_id)
WHERE m.user_id = $1 AND m.status = 'active' AND g.listed AND g.status NOT IN ('finished', 'cancelled');

-- name: ListAwaitedStarts :many
SELECT game_id, starts_at::timestamptz AS starts_at FROM games WHERE status = 'enrollment_open' AND starts_at IS NOT NULL;

-- name: PageOpenGames :many
-- What one user could join: the series' games, then the players' listings, then games with a vacant seat.
WITH joinable AS (
    SELECT g.game_id, g.created_at,
           (CASE WHEN g.status <> 'enrollment_open' THEN '3' WHEN g.series_id IS NULL THEN '2' ELSE '1' END)::text AS shelf
    FROM games g
    LEFT JOIN memberships mine ON mine.game_id = g.game_id AND mine.user_id = @user_id
    WHERE g.owner_user_id IS NULL AND g.status IN ('enrollment_open', 'running', 'paused')
      AND g.min_reliability <= @reliability::integer
      AND (mine.user_id IS NULL OR (mine.status = 'removed' AND NOT mine.dismissed))
      AND NOT EXISTS (SELECT FROM game_blocks b WHERE b.game_id = g.game_id AND b.user_id = @user_id)
      AND CASE WHEN g.status = 'enrollment_open' THEN g.listed ELSE EXISTS (
          SELECT FROM memberships former JOIN seats s ON s.game_id = former.game_id AND s.race_index = former.seat
          WHERE former.game_id = g.game_id AND s.user_id IS NULL AND s.alive AND s.race_index = coalesce(mine.seat, s.race_index)) END
)
SELECT game_id, created_at, shelf FROM joinable
WHERE (shelf, created_at, game_id) > (@after_shelf::text, @after_time::timestamptz, @after_id::uuid)
ORDER BY shelf, created_at, game_id LIMIT @fetch_count;

-- name: ListVacancies :many
-- The vacated races that one user could take, the strongest first. Who has led one can take no other.
SELECT s.game_id, s.race_index, s.race_name, s.rank, s.planets
FROM seats s
LEFT JOIN memberships mine ON mine.game_id = s.game_id AND mine.user_id = @user_id
WHERE s.game_id = ANY(@game_ids::uuid[]) AND s.user_id IS NULL AND s.alive AND s.race_index = coalesce(mine.seat, s.race_index)
  AND EXISTS (SELECT FROM memberships former WHERE former.game_id = s.game_id AND former.seat = s.race_index)
ORDER BY s.rank, s.race_index;

-- name: DismissMember :exec
UPDATE memberships SET dismissed = true WHERE membership_id = $1;

-- name: CountBotsInEmptySeats :exec
UPDATE games g SET bots = (SELECT count(*) FROM seats s WHERE s.game_id = g.game_id AND s.user_id IS NULL)
WHERE g.game_id = $1 AND g.listed;
