-- +goose Up

-- What a listed or public game adds to its members' records once it has ended.
ALTER TABLE memberships
    ADD first_turn       integer NOT NULL DEFAULT 0, -- the turn on which the member first had a seat
    ADD deadlines_met    integer NOT NULL DEFAULT 0,
    ADD deadlines_missed integer NOT NULL DEFAULT 0,
    ADD abandoned        boolean NOT NULL DEFAULT false;

-- Public games that are under way count from here on.
UPDATE memberships m SET
    first_turn = coalesce((SELECT max(t.turn) FROM turns t WHERE t.game_id = m.game_id AND t.created_at <= m.joined_at), 0),
    abandoned = m.status <> 'active' AND s.alive
FROM games g JOIN seats s USING (game_id)
WHERE g.game_id = m.game_id AND s.race_index = m.seat AND g.owner_user_id IS NULL AND g.status IN ('running', 'paused');

-- The sum of a player's games that have ended. It names none of them, so erasing one changes nothing here.
CREATE TABLE player_records (
    user_id          uuid PRIMARY KEY REFERENCES accounts,
    finished         integer NOT NULL DEFAULT 0,
    won              integer NOT NULL DEFAULT 0,
    drawn            integer NOT NULL DEFAULT 0,
    abandoned        integer NOT NULL DEFAULT 0,
    deadlines_met    integer NOT NULL DEFAULT 0,
    deadlines_missed integer NOT NULL DEFAULT 0,
    rated_games      integer NOT NULL DEFAULT 0,
    skill_mean       double precision NOT NULL,
    skill_deviation  double precision NOT NULL
);
