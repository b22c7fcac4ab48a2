-- name: ReadVitals :one
-- A game is overdue when its deadline has passed and neither a pause nor an outage holds it.
SELECT
    (SELECT count(*) FROM games WHERE status = 'running') AS running_games,
    (SELECT count(*) FROM runtime_records r JOIN games g USING (game_id)
     WHERE g.status = 'running' AND r.status IN ('running', 'generation_in_progress')
       AND NOT r.held AND r.next_turn_at < @overdue_before::timestamptz) AS overdue_games,
    (SELECT count(*) FROM runtime_records WHERE status IN ('engine_unreachable', 'generation_failed')) AS faulted_games,
    (SELECT count(*) FROM outbox) AS outbox_rows,
    (SELECT coalesce(min(created_at), 'epoch') FROM outbox)::timestamptz AS oldest_outbox_row,
    (SELECT count(*) FROM mail_deliveries WHERE status IN ('pending', 'retrying')) AS waiting_mail,
    -- Mail that is being gathered, or held for quiet hours, is not late before its time.
    (SELECT coalesce(min(CASE WHEN status = 'pending' THEN next_attempt_at ELSE created_at END), 'epoch') FROM mail_deliveries
     WHERE status = 'retrying' OR (status = 'pending' AND next_attempt_at <= now()))::timestamptz AS oldest_waiting_mail,
    (SELECT count(*) FROM mail_deliveries WHERE status = 'dead_lettered') AS dead_letters,
    (SELECT coalesce(max(reported_at), 'epoch') FROM gateway_pulse)::timestamptz AS gateway_reported_at,
    (SELECT coalesce(min(started_at), 'epoch') FROM maintenance)::timestamptz AS maintenance_since;

-- name: ReadServerFacts :one
SELECT (current_setting('server_version_num')::integer / 10000)::integer AS major_version,
       (current_setting('fsync')::boolean AND current_setting('synchronous_commit') <> 'off')::boolean AS durable,
       clock_timestamp()::timestamptz AS clock;

-- name: ReadClock :one
SELECT clock_timestamp()::timestamptz;
