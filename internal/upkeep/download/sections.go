package download

import "slices"

// sections is the format. Within a version, sections and their fields are only ever added.
var sections = slices.Concat(accountSections, gameSections, messageSections)

const (
	myAddress = "(SELECT email FROM accounts WHERE user_id = $1 AND email <> '')"
	created   = "extract(epoch FROM t.created_at)"
)

var accountSections = []section{
	{
		name: "account", table: "accounts",
		shown: `user_id user_name email display_name preferred_language time_zone declared_country reminder_lead_minutes
			optional_mail permanent_block created_at deleted_at
			notify_turn notify_reminder notify_letter notify_start notify_vote quiet_from quiet_until`,
	},
	{name: "plan", table: "entitlements", shown: "plan is_paid source starts_at ends_at"},
	{name: "limits", table: "limit_overrides", key: "t.limit_code", shown: "limit_code value expires_at"},
	{name: "sanctions", table: "sanctions", key: "t.sanction_code", shown: "sanction_code reason applied_at", withheld: "applied_by"},
	{name: "countries", table: "country_counters", key: "t.country", shown: "country requests last_seen_at"},
	{name: "vacations", table: "vacations", key: "extract(epoch FROM t.started_at)", shown: "started_at ends_at steward"},
	{name: "single_sign_on", table: "oidc_identities", key: "md5(t.issuer || ' ' || t.subject)", shown: "issuer subject"},
	{
		name: "devices", table: "device_sessions", key: created + ", t.device_session_id",
		shown: "device_session_id device_name status created_at last_seen_at", withheld: "client_public_key",
		also: "encode(t.client_public_key, 'base64') AS public_key",
	},
	{
		name: "push_subscriptions", table: "web_push_subscriptions", key: "t.device_session_id", shown: "device_session_id created_at",
		withheld: "service_id endpoint browser_key auth_secret resting_until", also: "split_part(t.endpoint, '/', 3) AS push_service",
	},
	{
		name: "revocations", table: "session_revocations", key: "t.revocation_id",
		shown: "revocation_id device_session_id actor_kind reason revoked_at", withheld: "actor_user_id actor_username",
	},
	{
		name: "login_codes", table: "login_challenges", where: "t.email = " + myAddress, key: created + ", md5(t.challenge_id::text)",
		shown: "email language purpose attempts created_at expires_at consumed_at", withheld: "challenge_id code_hash subject delivery_id",
	},
	{
		name: "sign_in_links", table: "sign_in_links", where: "t.user_id = $1 OR t.email = " + myAddress, key: created + ", t.link_id",
		shown: "link_id email created_at expires_at revoked_at used_at device_session_id", withheld: "secret_hash created_by request_id",
	},
	{
		name: "admin_actions", table: "admin_audit", where: "t.details ->> 'user_id' = $1::uuid::text", key: created + ", t.audit_id",
		shown: "operation status created_at", withheld: "audit_id username path details request_id",
	},
}

var gameSections = []section{
	{
		name: "hosted_games", table: "games", where: "$1 IN (t.owner_user_id, t.listed_by)", key: created + ", t.game_id",
		shown: "game_id game_name description status turn_schedule time_zone created_at ended_at", withheld: allOthers,
	},
	{
		name: "memberships", table: "memberships", join: "JOIN games g USING (game_id)", key: "t.game_id",
		shown: "membership_id game_id race_name status seat dismissed joined_at first_turn deadlines_met deadlines_missed abandoned", also: "g.game_name",
	},
	{
		name: "record", table: "player_records",
		shown: "finished won drawn abandoned deadlines_met deadlines_missed rated_games skill_mean skill_deviation",
	},
	{name: "game_bans", table: "game_blocks", key: "t.game_id", shown: "game_id blocked_at"},
	{
		name: "applications", table: "applications", key: created + ", t.application_id",
		shown: "application_id game_id race_name status created_at closed_at",
	},
	{
		name: "invites", table: "invites", where: "$1 IN (t.inviter_user_id, t.invited_user_id)", key: created + ", t.invite_id",
		shown:    "invite_id game_id inviter_user_id invited_user_id seat status max_uses uses admitted created_at expires_at closed_at",
		withheld: "code_hash",
	},
	{name: "reserved_race_names", table: "race_name_reservations", key: "t.game_id", shown: "game_id race_name", withheld: "canonical_key"},
	{
		name: "race_names", table: "race_name_claims", key: "t.canonical_key",
		shown: "race_name game_id expires_at registered_at", withheld: "canonical_key",
	},
	{
		name: "seats", table: "seats", key: "t.game_id",
		shown: "game_id race_index race_name bot program misses quitting taken_at planets population industry alive rank winner", withheld: allOthers,
	},
	{
		// An order is its race's secret, so it stays with the seat when the player leaves.
		name: "orders", table: "orders", join: "JOIN seats s USING (game_id, race_index)",
		where: "s.user_id = $1 AND NOT t.by_bot AND t.saved_at >= coalesce(s.taken_at, '-infinity')",
		key:   "t.game_id, to_char(t.turn, '0000000000')", size: "octet_length(t.commands)",
		shown: "game_id turn race_index revision commands ready saved_at", withheld: "by_bot plain_size",
	},
	{
		name: "ballots", table: "votes", join: "JOIN seats s USING (game_id)", where: "s.user_id = $1 AND s.race_index = ANY (t.ayes || t.noes)",
		key: "t.vote_id", shown: "game_id motion turn closes_at", withheld: allOthers, also: "s.race_index = ANY (t.ayes) AS yes",
	},
	{name: "planet_notes", table: "planet_notes", key: "t.game_id, t.planet", shown: "game_id planet text"},
	{name: "turns_seen", table: "turns_seen", key: "t.game_id", shown: "game_id turn"},
	{name: "storage", table: "storage_charges", key: "t.game_id", shown: "game_id bytes", withheld: "carried_bytes"},
}

var messageSections = []section{
	{
		// It says nothing of whether a letter was read, or its sender muted.
		name: "letters_sent", table: "diplomail_messages", where: "t.sender_user_id = $1", key: created + ", t.message_id",
		shown:    "message_id game_id game_name kind sender_race_name sender_ip broadcast_scope subject body body_lang created_at",
		withheld: "send_id sender_kind sender_user_id sender_username system_event", size: "octet_length(t.body)",
		also: `(SELECT min(r.recipient_race_name) FROM diplomail_recipients r
			WHERE r.message_id = t.message_id AND t.broadcast_scope = 'single') AS recipient_race_name`,
	},
	{
		name: "letters_received", table: "diplomail_recipients",
		join: `JOIN diplomail_messages m USING (message_id)
			LEFT JOIN diplomail_translations x ON x.message_id = t.message_id AND x.language = t.target_language`,
		where: "t.user_id = $1 AND t.available_at IS NOT NULL", key: "extract(epoch FROM t.available_at), t.message_id",
		shown:    "message_id game_id recipient_race_name recipient_preferred_language available_at read_at deleted_at",
		withheld: "recipient_user_name target_language", size: "octet_length(m.body) + coalesce(octet_length(x.body), 0)",
		also: "m.game_name, m.sender_kind, m.sender_race_name, m.subject, m.body, x.subject AS translated_subject, x.body AS translated_body",
	},
	{
		name: "notifications", table: "notification_routes", join: "JOIN notifications n USING (notification_id)",
		key: created + ", t.notification_id, t.channel", also: "n.kind, n.payload",
		shown: "notification_id channel delivery_id skip_reason created_at",
	},
	{name: "notifications_seen", table: "notifications_seen", shown: "seen_until"},
	{
		// A login code's mail has neither a user nor a subject.
		name: "emails", table: "mail_deliveries", where: "t.user_id = $1 OR (t.user_id IS NULL AND t.subject = '' AND t.recipient = " + myAddress + ")",
		key: created + ", t.delivery_id", shown: "delivery_id kind recipient subject game_id status attempts created_at ended_at",
		withheld: "optional content turn expires_at earlier_attempts next_attempt_at leased_until last_error",
	},
	{name: "mutes", table: "mutes", key: "t.muted_user_id", shown: "muted_user_id race_name created_at"},
	{
		// A report about the user would give its reporter away.
		name: "reports_sent", table: "abuse_reports", where: "t.reporter_user_id = $1", key: created + ", t.report_id",
		shown: "report_id evidence comment created_at closed_at", size: "octet_length(t.evidence::text)",
		withheld: "reporter_user_id reported_user_id fingerprint closed_by resolution",
	},
}
