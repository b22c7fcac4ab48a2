-- name: InsertSeats :exec
INSERT INTO seats (game_id, race_index, race_name, user_id, bot, initial_planets, initial_population,
                   planets, population, industry, alive, rank)
SELECT @game_id, (s ->> 'race_index')::int, s ->> 'race_name', (s ->> 'user_id')::uuid, (s ->> 'bot')::bool,
       (s ->> 'planets')::int, (s ->> 'population')::float8, (s ->> 'planets')::int, (s ->> 'population')::float8,
       (s ->> 'industry')::float8, (s ->> 'alive')::bool, (s ->> 'rank')::int
FROM jsonb_array_elements(@seats::jsonb) s;

-- name: UpdateSeatsAfterTurn :exec
WITH tallied AS (
    UPDATE memberships m SET
        deadlines_met = m.deadlines_met + (t ? 'met')::int, deadlines_missed = m.deadlines_missed + (t ? 'missed')::int,
        abandoned = m.abandoned OR t ? 'abandoned'
    FROM jsonb_array_elements(@seats::jsonb) t
    WHERE m.game_id = @game_id AND m.user_id = (t ->> 'user_id')::uuid AND t ?| '{met,missed,abandoned}'
)
UPDATE seats SET
    bot = (s ->> 'bot')::bool, misses = (s ->> 'misses')::int, quitting = (s ->> 'quitting')::bool,
    planets = (s ->> 'planets')::int, population = (s ->> 'population')::float8, industry = (s ->> 'industry')::float8,
    alive = (s ->> 'alive')::bool, rank = (s ->> 'rank')::int, winner = (s ->> 'winner')::bool,
    removal_in = (s ->> 'removal_in')::int
FROM jsonb_array_elements(@seats::jsonb) s
WHERE seats.game_id = @game_id AND race_index = (s ->> 'race_index')::int;

-- name: ListSeatsAtTurn :many
SELECT sqlc.embed(s), (o.game_id IS NOT NULL)::bool AS has_order, coalesce(o.ready, false)::bool AS ready,
       coalesce(a.reminder_lead_minutes, 0)::int AS reminder_lead_minutes,
       v.ends_at AS vacation_end, coalesce(v.steward, false)::bool AS steward,
       coalesce(a.quiet_from, '')::text AS quiet_from, coalesce(a.quiet_until, '')::text AS quiet_until, coalesce(a.time_zone, '')::text AS time_zone
FROM seats s
LEFT JOIN orders o ON o.game_id = s.game_id AND o.turn = $2 AND o.race_index = s.race_index
LEFT JOIN accounts a ON a.user_id = s.user_id
LEFT JOIN latest_vacations v ON v.user_id = s.user_id
WHERE s.game_id = $1
ORDER BY s.race_index;

-- name: GetSeatOfUser :one
SELECT s.race_index, r.current_turn FROM seats s JOIN runtime_records r USING (game_id)
WHERE s.game_id = @game_id AND s.user_id = @user_id::uuid;

-- name: VacateSeat :one
UPDATE seats SET user_id = NULL, bot = true, program = false, misses = 0, quitting = false, taken_at = NULL
WHERE game_id = @game_id AND user_id = @user_id::uuid
RETURNING race_index;

-- name: TakeSeat :execrows
UPDATE seats SET user_id = @user_id::uuid, bot = false, misses = 0, reminded_turn = -1, taken_at = @taken_at
WHERE game_id = @game_id AND race_index = @race_index AND user_id IS NULL AND alive;

-- name: MarkSeatPresent :exec
UPDATE seats SET bot = false WHERE game_id = $1 AND race_index = $2 AND bot;

-- name: MarkSeatProgram :exec
UPDATE seats SET program = $3 WHERE game_id = $1 AND race_index = $2;

-- name: MarkSeatsReminded :exec
UPDATE seats SET reminded_turn = @turn WHERE game_id = @game_id AND race_index = ANY(@races::int[]);

-- name: RenewReminders :exec
UPDATE seats s SET reminded_turn = -1 FROM accounts a
WHERE s.game_id = @game_id AND a.user_id = s.user_id AND s.reminded_turn <> -1
  AND sqlc.arg(deadline)::timestamptz - a.reminder_lead_minutes * interval '1 minute' > sqlc.arg(now)::timestamptz;

-- name: ListSeatedUsers :many
SELECT user_id::uuid FROM seats WHERE game_id = $1 AND user_id IS NOT NULL ORDER BY race_index;

-- name: IsActiveMember :one
SELECT EXISTS (SELECT FROM memberships WHERE game_id = $1 AND user_id = $2 AND status = 'active');
