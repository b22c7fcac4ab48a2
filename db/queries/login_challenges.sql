-- name: InsertChallenge :exec
INSERT INTO login_challenges (challenge_id, email, code_hash, language, created_at, expires_at) VALUES ($1, $2, $3, $4, $5, $6);

-- name: ListOpenChallenges :many
SELECT challenge_id FROM login_challenges
WHERE email = @email AND created_at > @since AND expires_at > @now AND consumed_at IS NULL
ORDER BY created_at DESC;

-- name: CountWrongCodes :one
SELECT coalesce(sum(attempts), 0)::int FROM login_challenges WHERE email = @email AND created_at > @since;

-- name: LockChallenge :one
SELECT * FROM login_challenges WHERE challenge_id = $1 FOR UPDATE;

-- name: RecordChallengeAttempt :exec
UPDATE login_challenges SET attempts = $2, consumed_at = $3 WHERE challenge_id = $1;

-- name: DeleteExpiredChallenges :execrows
DELETE FROM login_challenges WHERE expires_at < $1;
