-- name: EraseGame :exec
-- The last step, which takes whatever is left. One statement, so that the foreign keys are checked once all has gone.
WITH reports_gone       AS (DELETE FROM reports r WHERE r.game_id = @game_id::uuid),
     battles_gone       AS (DELETE FROM battles b WHERE b.game_id = @game_id::uuid),
     turns_gone         AS (DELETE FROM turns t WHERE t.game_id = @game_id::uuid),
     orders_gone        AS (DELETE FROM orders o WHERE o.game_id = @game_id::uuid),
     votes_gone         AS (DELETE FROM votes v WHERE v.game_id = @game_id::uuid),
     seats_gone         AS (DELETE FROM seats s WHERE s.game_id = @game_id::uuid),
     runtime_gone       AS (DELETE FROM runtime_records rr WHERE rr.game_id = @game_id::uuid),
     outages_gone       AS (DELETE FROM outages ou WHERE ou.game_id = @game_id::uuid),
     letters_gone       AS (DELETE FROM diplomail_messages d WHERE d.game_id = @game_id::uuid),
     notifications_gone AS (DELETE FROM notifications n WHERE n.game_id = @game_id::uuid),
     invites_gone       AS (DELETE FROM invites i WHERE i.game_id = @game_id::uuid),
     applications_gone  AS (DELETE FROM applications a WHERE a.game_id = @game_id::uuid),
     blocks_gone        AS (DELETE FROM game_blocks gb WHERE gb.game_id = @game_id::uuid),
     reservations_gone  AS (DELETE FROM race_name_reservations rn WHERE rn.game_id = @game_id::uuid),
     memberships_gone   AS (DELETE FROM memberships m WHERE m.game_id = @game_id::uuid),
     notes_gone         AS (DELETE FROM planet_notes pn WHERE pn.game_id = @game_id::uuid),
     seen_gone          AS (DELETE FROM turns_seen ts WHERE ts.game_id = @game_id::uuid),
     charges_gone       AS (DELETE FROM storage_charges c WHERE c.game_id = @game_id::uuid)
DELETE FROM games g WHERE g.game_id = @game_id::uuid;

-- name: HideGame :many
-- Takes away every way into a game, and returns those whose budgets it has freed.
WITH marked   AS (UPDATE games g SET erased_at = @now::timestamptz WHERE g.game_id = @game_id::uuid),
     unseated AS (UPDATE seats s SET user_id = NULL WHERE s.game_id = @game_id::uuid AND s.user_id IS NOT NULL),
     parted   AS (DELETE FROM memberships m WHERE m.game_id = @game_id::uuid)
DELETE FROM storage_charges c WHERE c.game_id = @game_id::uuid RETURNING c.user_id;

-- name: IsGameBeingErased :one
SELECT EXISTS (SELECT FROM games WHERE game_id = $1 AND erased_at IS NOT NULL);

-- name: ListGamesBeingErased :many
SELECT game_id FROM games WHERE erased_at IS NOT NULL;

-- name: ListGamesEndedBefore :many
SELECT game_id FROM games
WHERE status IN ('finished', 'cancelled') AND ended_at < @before::timestamptz AND erased_at IS NULL
ORDER BY ended_at LIMIT @fetch_count;

-- name: EraseSomeNotifications :execrows
DELETE FROM notifications WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM notifications x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeLetters :execrows
DELETE FROM diplomail_messages WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM diplomail_messages x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeNotes :execrows
DELETE FROM planet_notes WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM planet_notes x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeInvites :execrows
DELETE FROM invites WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM invites x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeApplications :execrows
DELETE FROM applications WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM applications x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeReports :execrows
DELETE FROM reports WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM reports x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeBattles :execrows
DELETE FROM battles WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM battles x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeOrders :execrows
DELETE FROM orders WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM orders x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));

-- name: EraseSomeTurns :execrows
DELETE FROM turns WHERE ctid = ANY (ARRAY(SELECT x.ctid FROM turns x WHERE x.game_id = @game_id::uuid LIMIT @most::integer));
