-- name: InsertChallenge :exec
INSERT INTO login_challenges (challenge_id, email, code_hash, language, created_at, expires_at, purpose, subject, delivery_id)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: ListOpenChallenges :many
SELECT challenge_id FROM login_challenges
WHERE email = @email AND created_at > @since AND expires_at > @now AND consumed_at IS NULL AND purpose = @purpose
ORDER BY created_at DESC;

-- name: CountWrongCodes :one
SELECT coalesce(sum(attempts), 0)::int FROM login_challenges WHERE email = @email AND created_at > @since;

-- name: GetChallenge :one
SELECT * FROM login_challenges WHERE challenge_id = $1;

-- name: LockOpenChallenges :many
SELECT * FROM login_challenges
WHERE email = @email AND purpose = @purpose AND subject = @subject AND expires_at > @now AND consumed_at IS NULL
ORDER BY challenge_id FOR UPDATE;

-- name: CountChallenges :one
SELECT count(*)::int FROM login_challenges WHERE email = @email AND purpose = @purpose AND created_at > @since;

-- name: RecordChallengeAttempt :exec
UPDATE login_challenges SET attempts = $2, consumed_at = $3 WHERE challenge_id = $1;

-- name: DeleteExpiredChallenges :execrows
DELETE FROM login_challenges WHERE expires_at < $1;
