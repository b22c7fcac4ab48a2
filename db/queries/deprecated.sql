-- name: IsAddressBlocked :one
--
-- Deprecated: It misses the other addresses of a blocked mailbox; use ListBlockedAddresses.
SELECT EXISTS (SELECT FROM accounts WHERE email = $1 AND permanent_block);

-- name: LockChallenge :one
--
-- Deprecated: Use LockOpenChallenges.
SELECT * FROM login_challenges WHERE challenge_id = $1 FOR UPDATE;

-- name: ClaimOutbox :many
--
-- Deprecated: It ignores leases; use LeaseOutbox.
SELECT * FROM outbox WHERE not_before <= now() ORDER BY priority, outbox_id LIMIT $1 FOR UPDATE SKIP LOCKED;

-- name: LockRuntime :one
--
-- Deprecated: Use LockGameAndRuntime, which keeps the order of locks.
SELECT * FROM runtime_records WHERE game_id = $1 FOR NO KEY UPDATE;

-- name: GetSnapshot :one
--
-- Deprecated: Most turns store a difference in its place; use ListSnapshotChain.
SELECT snapshot FROM turns WHERE game_id = $1 AND turn = $2;

-- name: GetReport :one
--
-- Deprecated: Most turns store no report; use GetMakingsOfReport.
SELECT report FROM reports WHERE game_id = $1 AND turn = $2 AND race_index = $3;

-- name: GetWitnessedBattle :one
--
-- Deprecated: It finds no bundled battle; use GetBattle.
SELECT report FROM battles
WHERE game_id = @game_id AND turn = @turn AND battle_id = @battle_id AND @race_index::int = ANY(witnesses);
