-- name: EraseGame :exec
-- One statement, so that the foreign keys are checked once all has gone.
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

-- name: ListPayersOfGame :many
SELECT user_id FROM storage_charges WHERE game_id = $1;
