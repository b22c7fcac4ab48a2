-- name: ListPresentOfNotices :many
-- How things now stand with all that some mails or Web Push messages may speak of. What one does not name is empty.
WITH r AS (
    SELECT mailed.delivery_id::uuid AS delivery_id, mailed.notification_id, mailed.channel, mailed.user_id
    FROM notification_routes mailed WHERE mailed.delivery_id = ANY(@delivery_ids::uuid[])
    UNION ALL
    SELECT pushed.delivery_id, pushed.notification_id, 'push', pushed.user_id
    FROM web_push_deliveries pushed WHERE pushed.delivery_id = ANY(@delivery_ids::uuid[])
)
SELECT r.delivery_id, r.user_id, n.kind, n.payload, run.next_turn_at, run.over_budget, s.alive,
       coalesce(away.ends_at >= run.next_turn_at, false)::boolean AS is_away_at_deadline,
       coalesce(g.game_name, '')::text AS game_name,
       coalesce(run.current_turn > (n.payload ->> 'turn')::int, false)::boolean AS turn_has_run,
       coalesce(seen.turn >= (n.payload ->> 'turn')::int, false)::boolean AS turn_is_seen,
       (letter.read_at IS NOT NULL)::boolean AS letter_is_read,
       (EXISTS (SELECT FROM muted_letters h WHERE h.message_id = letter.message_id AND h.user_id = r.user_id)
        OR EXISTS (SELECT FROM mutes x WHERE x.user_id = r.user_id AND x.muted_user_id = i.inviter_user_id))::boolean AS sender_is_muted,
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
       (r.channel <> 'push' AND EXISTS (SELECT FROM notifications later JOIN notification_routes lr USING (notification_id)
               WHERE later.game_id = n.game_id AND later.kind = n.kind AND later.created_at > n.created_at
                 AND lr.channel = r.channel AND lr.user_id IS NOT DISTINCT FROM r.user_id AND lr.delivery_id IS NOT NULL))::boolean AS mailed_again
FROM r JOIN notifications n USING (notification_id)
LEFT JOIN games g ON g.game_id = n.game_id
LEFT JOIN runtime_records run ON run.game_id = n.game_id
LEFT JOIN memberships m ON m.game_id = n.game_id AND m.user_id = r.user_id
LEFT JOIN seats s ON s.game_id = n.game_id AND s.user_id = r.user_id
LEFT JOIN latest_vacations away ON away.user_id = s.user_id
LEFT JOIN turns_seen seen ON seen.game_id = n.game_id AND seen.user_id = r.user_id
LEFT JOIN diplomail_recipients letter ON letter.message_id = (n.payload ->> 'message_id')::uuid AND letter.user_id = r.user_id
LEFT JOIN invites i ON i.invite_id = (n.payload ->> 'invite_id')::uuid
LEFT JOIN applications ap ON ap.application_id = (n.payload ->> 'application_id')::uuid
LEFT JOIN mail_deliveries dead ON dead.delivery_id = (n.payload ->> 'delivery_id')::uuid
ORDER BY n.created_at;
