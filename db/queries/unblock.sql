-- name: UnblockAccount :exec
-- Without its removal and its farewell, the account can be removed and told so again.
WITH sanction_gone AS (DELETE FROM sanctions s WHERE s.user_id = @user_id::uuid),
     removal_gone  AS (DELETE FROM account_removals r USING accounts d
                       WHERE r.user_id = @user_id::uuid AND d.user_id = r.user_id AND d.deleted_at IS NULL),
     seats_left    AS (UPDATE memberships m SET status = 'removed'
                       WHERE m.user_id = @user_id::uuid AND m.status = 'blocked'
                         AND NOT EXISTS (SELECT FROM game_blocks b WHERE b.game_id = m.game_id AND b.user_id = m.user_id))
UPDATE accounts a SET permanent_block = false WHERE a.user_id = @user_id::uuid;

-- name: WithdrawNotification :exec
DELETE FROM notifications WHERE kind = $1 AND idempotency_key = $2;
