-- name: ListOpenVotes :many
-- More time is asked for one turn, and so lapses with it.
SELECT * FROM votes WHERE game_id = @game_id AND closes_at > @now AND (motion <> 'extend' OR turn = @turn) ORDER BY closes_at, motion;

-- name: SaveVote :exec
INSERT INTO votes (game_id, motion, vote_id, turn, closes_at, ayes, noes) VALUES ($1, $2, $3, $4, $5, $6, $7)
ON CONFLICT (game_id, motion) DO UPDATE
SET vote_id = excluded.vote_id, turn = excluded.turn, closes_at = excluded.closes_at, ayes = excluded.ayes, noes = excluded.noes;

-- name: DeleteVote :exec
DELETE FROM votes WHERE game_id = $1 AND motion = $2;

-- name: DeleteOvertakenVotes :exec
DELETE FROM votes WHERE game_id = @game_id AND (motion <> 'draw' OR @game_has_ended::bool);

-- name: WithdrawBallots :exec
WITH unsupported AS (DELETE FROM votes gone WHERE gone.game_id = @game_id AND gone.ayes = ARRAY[@race_index::int])
UPDATE votes v SET ayes = array_remove(v.ayes, @race_index::int), noes = array_remove(v.noes, @race_index::int)
WHERE v.game_id = @game_id AND v.ayes <> ARRAY[@race_index::int];

-- name: CountDelay :exec
UPDATE games SET delays = CASE delayed_turn WHEN @turn THEN delays + 1 ELSE 1 END, delayed_turn = @turn WHERE game_id = @game_id;

-- name: SetPauseEnd :exec
UPDATE games SET paused_until = @paused_until::timestamptz WHERE game_id = @game_id;

-- name: MarkGameDrawn :exec
UPDATE games SET drawn = true WHERE game_id = $1;

-- name: ListOverlongPauses :many
SELECT game_id FROM games WHERE status = 'paused' AND pause_cause = 'vote' AND paused_until < @before::timestamptz;
