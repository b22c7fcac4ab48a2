-- name: GetPresentOfNotice :one
-- How things now stand with all that a notification's mail may speak of. What it does not name is empty.
SELECT n.payload, run.next_turn_at, run.over_budget, s.alive,
       coalesce(g.status, '')::text AS game_status,
       coalesce(m.status, '')::text AS membership_status,
       coalesce(i.status, '')::text AS invite_status,
       coalesce(ap.status, '')::text AS application_status,
       coalesce(dead.status, '')::text AS delivery_status,
       coalesce(g.owner_user_id <> m.user_id, false)::boolean AS another_hosts,
       EXISTS (SELECT FROM orders o WHERE o.game_id = s.game_id AND o.race_index = s.race_index
               AND o.turn >= (n.payload ->> 'turn')::int AND NOT o.by_bot) AS has_ordered,
       EXISTS (SELECT FROM votes v WHERE v.game_id = n.game_id AND v.motion = n.payload ->> 'reason'
               AND (v.motion <> 'extend' OR v.turn = run.current_turn) AND s.race_index <> ALL (v.ayes || v.noes)) AS ballot_is_awaited,
       EXISTS (SELECT FROM race_name_claims c WHERE c.user_id = r.user_id AND c.race_name = n.payload ->> 'race_name'
               AND c.registered_at IS NOT NULL) AS name_is_registered,
       EXISTS (SELECT FROM notifications later JOIN notification_routes lr USING (notification_id)
               WHERE later.game_id = n.game_id AND later.kind = n.kind AND later.created_at > n.created_at
                 AND lr.channel = r.channel AND lr.user_id IS NOT DISTINCT FROM r.user_id AND lr.delivery_id IS NOT NULL) AS mailed_again
FROM notification_routes r JOIN notifications n USING (notification_id)
LEFT JOIN games g ON g.game_id = n.game_id
LEFT JOIN runtime_records run ON run.game_id = n.game_id
LEFT JOIN memberships m ON m.game_id = n.game_id AND m.user_id = r.user_id
LEFT JOIN seats s ON s.game_id = n.game_id AND s.user_id = r.user_id
LEFT JOIN invites i ON i.invite_id = (n.payload ->> 'invite_id')::uuid
LEFT JOIN applications ap ON ap.application_id = (n.payload ->> 'application_id')::uuid
LEFT JOIN mail_deliveries dead ON dead.delivery_id = (n.payload ->> 'delivery_id')::uuid
WHERE r.delivery_id = @delivery_id::uuid;
