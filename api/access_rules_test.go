package api_test

import (
	"github.com/google/uuid"

	"galaxy/api/apitest"
)

const (
	ok           = "ok"
	forbidden    = "forbidden"
	hidden       = "not_found"
	unauthorized = "unauthorized"
)

type outcomes struct{ stranger, removed, member, owner string }

var (
	everyone     = outcomes{ok, ok, ok, ok}
	allInvalid   = outcomes{"invalid_request", "invalid_request", "invalid_request", "invalid_request"}
	insiders     = outcomes{hidden, hidden, ok, ok}
	ownerOnly    = outcomes{hidden, hidden, forbidden, ok}
	memberOnly   = outcomes{hidden, hidden, ok, hidden}
	inviteeOnly  = outcomes{ok, hidden, hidden, hidden}
	mailWriters  = outcomes{hidden, forbidden, ok, ok}
	mailReaders  = outcomes{hidden, ok, ok, ok}
	anOrder      = with(private("running"), apitest.Object{"turn": 0, "commands": []any{}})
	aTurn        = with(private("running"), apitest.Object{"turn": 0})
	announcement = with(private("running"), apitest.Object{"target": "all", "body": "Hurry"})
	extension    = with(private("running"), apitest.Object{"minutes": 10})
	aScout       = []apitest.Object{{"ships": 1, "drive": 1}}
	aUser        = aboutMember(nothing)
	aLimit       = with(aUser, apitest.Object{"limit_code": "max_memberships"})
)

// addressedToTheStranger are the operations in which a stranger rightly learns of the private game.
var addressedToTheStranger = map[string]bool{"lobby.invite.preview": true, "lobby.invite.decline": true}

// playerRules says what each party gets from a signed operation. An admin has no device, and so none of them.
var playerRules = map[string]struct {
	setUp   setUp
	players outcomes
}{
	"user.account.get":         {nothing, everyone},
	"user.record.get":          {nothing, everyone},
	"user.account.delete":      {nothing, everyone},
	"user.account.export":      {private("running"), everyone},
	"user.profile.update":      {with(nothing, apitest.Object{"display_name": "Ada"}), everyone},
	"user.settings.update":     {with(nothing, apitest.Object{"time_zone": "Asia/Tokyo"}), everyone},
	"user.email.send_codes":    {with(nothing, apitest.Object{"email": "not an address"}), allInvalid},
	"user.email.change":        {with(nothing, apitest.Object{"email": "new@example.org", "old_code": "1", "new_code": "2"}), allInvalid},
	"user.sessions.list":       {device, everyone},
	"user.sessions.revoke":     {device, memberOnly},
	"user.sessions.revoke_all": {device, everyone},
	"user.storage.get":         {private("running"), everyone},
	"user.maintenance.get":     {nothing, everyone},
	"user.notifications.list":  {private("running"), everyone},

	"user.push.subscribe":          {with(nothing, apitest.Object{"endpoint": "no address", "keys": apitest.Object{"p256dh": "", "auth": ""}}), allInvalid},
	"user.push.unsubscribe":        {nothing, everyone},
	"user.notifications.seen":      {nothing, everyone},
	"user.notifications.mark_seen": {with(nothing, apitest.Object{"notification_id": uuid.New()}), everyone},

	"user.mutes.list":   {nothing, everyone},
	"user.mutes.add":    {aboutMember(private("running")), outcomes{hidden, hidden, "invalid_request", ok}},
	"user.mutes.remove": {aUser, everyone},
	"user.abuse.report": {aboutMember(private("running")), outcomes{hidden, hidden, "invalid_request", ok}},

	"lobby.schedule.preview":     {newGame, everyone},
	"lobby.games.public":         {private("enrollment_open"), everyone},
	"lobby.my.games":             {private("draft"), everyone},
	"lobby.game.create":          {with(newGame, apitest.Object{"race_name": "Founder"}), everyone},
	"lobby.game.get":             {private("running"), insiders},
	"lobby.game.update":          {with(private("draft"), apitest.Object{"bots": 2}), ownerOnly},
	"lobby.game.open_enrollment": {private("draft"), ownerOnly},
	"lobby.game.ready_to_start":  {private("enrollment_open"), ownerOnly},
	"lobby.game.start":           {private("ready_to_start"), ownerOnly},
	"lobby.game.retry_start":     {private("start_failed"), ownerOnly},
	"lobby.game.pause":           {private("running"), ownerOnly},
	"lobby.game.resume":          {private("paused"), ownerOnly},
	"lobby.game.cancel":          {private("running"), ownerOnly},
	"lobby.game.hand_over":       {aboutMember(private("running")), ownerOnly},
	"lobby.game.erase":           {cancelledDraft, ownerOnly},
	"lobby.game.extend_deadline": {extension, ownerOnly},

	"lobby.games.open": {private("enrollment_open"), everyone},
	"lobby.game.join":  {with(private("enrollment_open"), apitest.Object{"race_name": "Hopeful"}), outcomes{hidden, hidden, "conflict", "conflict"}},

	"lobby.vote.list":   {private("running"), insiders},
	"lobby.vote.cast":   {with(private("running"), apitest.Object{"motion": "pause", "yes": true}), insiders},
	"user.vacation.set": {with(nothing, apitest.Object{"until": nil}), everyone},

	"lobby.application.submit":   {with(public("enrollment_open"), apitest.Object{"race_name": "Hopeful"}), outcomes{ok, ok, "conflict", ok}},
	"lobby.application.withdraw": {application, memberOnly},
	"lobby.my.applications":      {application, everyone},
	"lobby.invite.create":        {private("draft"), ownerOnly},
	"lobby.invite.list":          {private("draft"), ownerOnly},
	"lobby.invite.preview":       {invite, inviteeOnly},
	"lobby.invite.redeem":        {invite, inviteeOnly},
	"lobby.invite.decline":       {invite, inviteeOnly},
	"lobby.invite.revoke":        {invite, outcomes{hidden, hidden, hidden, ok}},
	"lobby.my.invites":           {private("draft"), everyone},
	"lobby.membership.list":      {private("running"), insiders},
	"lobby.membership.leave":     {private("running"), insiders},
	"lobby.membership.remove":    {aboutMember(private("running")), ownerOnly},
	"lobby.membership.block":     {aboutMember(private("running")), ownerOnly},
	"lobby.race_name.list":       {pendingName, everyone},
	"lobby.race_name.register":   {pendingName, outcomes{forbidden, forbidden, ok, forbidden}},

	"user.games.order":     {anOrder, insiders},
	"user.games.command":   {anOrder, insiders},
	"user.games.preview":   {anOrder, insiders},
	"user.games.order.get": {aTurn, insiders},
	"user.games.report":    {aTurn, insiders},
	"user.games.history":   {private("running"), insiders},
	"user.games.battle":    {battle, memberOnly},
	"user.games.archive":   {finished(private("running")), insiders},

	"user.replay.frames": {finished(private("running")), insiders},
	"user.replay.report": {finished(with(aTurn, apitest.Object{"race": 2})), insiders},
	"user.replay.battle": {finished(battle), insiders},
	"user.replay.file":   {stretch, everyone},

	"user.journal.get":       {private("running"), insiders},
	"user.journal.note":      {with(private("running"), apitest.Object{"planet": 1, "text": "Mine"}), insiders},
	"user.journal.mark_seen": {aTurn, insiders},
	"user.battle.simulate":   {with(nothing, apitest.Object{"ours": aScout, "theirs": aScout}), everyone},

	"diplomail.send":          {letterToMember, outcomes{hidden, forbidden, "invalid_request", ok}},
	"diplomail.broadcast":     {paid(announcement), mailWriters},
	"diplomail.announce":      {announcement, outcomes{hidden, forbidden, forbidden, ok}},
	"diplomail.inbox":         {private("running"), mailReaders},
	"diplomail.sent":          {private("running"), mailReaders},
	"diplomail.get":           {message, insiders},
	"diplomail.read":          {message, memberOnly},
	"diplomail.delete":        {readMessage, memberOnly},
	"diplomail.unread_counts": {message, everyone},

	"diplomail.former_mailboxes": {message, everyone},
}

// adminRules gives each admin route a request. Every player is unauthorized; an admin gets ok unless
// the rule says otherwise.
var adminRules = map[string]struct {
	setUp setUp
	admin string
}{
	"admin.admins.list":           {setUp: nothing},
	"admin.admins.create":         {setUp: newAdmin},
	"admin.admins.get":            {setUp: otherAdmin},
	"admin.admins.disable":        {setUp: otherAdmin},
	"admin.admins.enable":         {setUp: after("admin.admins.disable", otherAdmin)},
	"admin.admins.reset_password": {setUp: with(otherAdmin, apitest.Object{"password": "another long password"})},
	"admin.audit.list":            {setUp: nothing},

	"admin.sign_in_links.create": {setUp: with(nothing, apitest.Object{"email": "friend@example.org"})},
	"admin.sign_in_links.list":   {setUp: nothing},
	"admin.sign_in_links.revoke": {setUp: signInLink},
	"admin.reports.list":         {setUp: nothing},
	"admin.reports.close":        {setUp: abuseReport},

	"admin.users.list":           {setUp: nothing},
	"admin.users.change_email":   {setUp: with(aUser, apitest.Object{"email": "moved@example.org"})},
	"admin.users.get":            {setUp: aUser},
	"admin.users.entitle":        {setUp: with(aUser, apitest.Object{"plan": "paid", "is_paid": true})},
	"admin.users.override_limit": {setUp: with(aLimit, apitest.Object{"value": 1})},
	"admin.users.restore_limit":  {setUp: aLimit},
	"admin.users.sessions":       {setUp: aUser},
	"admin.users.revocations":    {setUp: aUser},
	"admin.users.sanction":       {setUp: with(aUser, apitest.Object{"sanction_code": "permanent_block"})},
	"admin.users.unblock":        {setUp: aUser},
	"admin.users.delete":         {setUp: aUser},
	"admin.geo.countries":        {setUp: aUser},

	"admin.games.list":            {setUp: nothing},
	"admin.games.create":          {setUp: newGame},
	"admin.games.get":             {setUp: private("draft")},
	"admin.games.members":         {setUp: private("draft")},
	"admin.games.update":          {setUp: with(public("draft"), apitest.Object{"bots": 2})},
	"admin.games.open_enrollment": {setUp: public("draft")},
	"admin.games.ready_to_start":  {setUp: public("enrollment_open")},
	"admin.games.start":           {setUp: public("ready_to_start")},
	"admin.games.retry_start":     {setUp: public("start_failed")},
	"admin.games.pause":           {setUp: public("running")},
	"admin.games.resume":          {setUp: private("paused")},
	"admin.games.cancel":          {setUp: private("running")},
	"admin.games.hand_over":       {setUp: aboutMember(private("running"))},
	"admin.games.erase":           {setUp: after("admin.games.cancel", private("running"))},
	"admin.games.force_start":     {setUp: private("draft")},
	"admin.games.force_stop":      {setUp: private("running")},
	"admin.games.extend_deadline": {setUp: extension},
	"admin.games.remove_member":   {setUp: aboutMember(public("enrollment_open"))},
	"admin.games.ban_member":      {setUp: aboutMember(private("running"))},
	"admin.applications.list":     {setUp: public("enrollment_open")},
	"admin.applications.all":      {setUp: nothing},
	"admin.applications.approve":  {setUp: application},
	"admin.applications.reject":   {setUp: application},

	"admin.maintenance.get": {setUp: nothing},
	"admin.maintenance.set": {setUp: with(nothing, apitest.Object{"enabled": false})},
	"admin.series.create":   {setUp: newGame},
	"admin.series.list":     {setUp: nothing},
	"admin.series.end":      {setUp: series},

	"admin.runtimes.get":             {setUp: private("running")},
	"admin.runtimes.restart":         {setUp: private("running")},
	"admin.runtimes.force_next_turn": {setUp: private("running")},
	// No deadline may be set in the past.
	"admin.games.shorten_deadline": {setUp: with(private("running"), apitest.Object{"next_turn_at": "2020-01-01T00:00:00Z"}), admin: "invalid_request"},
	// An embedded engine has no image to patch.
	"admin.runtimes.patch":           {setUp: patch, admin: "conflict"},
	"admin.engine_versions.list":     {setUp: nothing},
	"admin.engine_versions.register": {setUp: newVersion},
	"admin.engine_versions.get":      {setUp: version},
	"admin.engine_versions.disable":  {setUp: version},
	"admin.engine_versions.enable":   {setUp: version},

	"admin.mail.deliveries":            {setUp: nothing},
	"admin.mail.dead_letters":          {setUp: nothing},
	"admin.mail.resend_dead_letters":   {setUp: nothing},
	"admin.mail.delivery":              {setUp: routed("delivery_id")},
	"admin.mail.attempts":              {setUp: routed("delivery_id")},
	"admin.mail.resend":                {setUp: routed("delivery_id")},
	"admin.notifications.list":         {setUp: nothing},
	"admin.notifications.get":          {setUp: routed("notification_id")},
	"admin.notifications.dead_letters": {setUp: nothing},
	"admin.notifications.malformed":    {setUp: nothing},
	"admin.diplomail.list":             {setUp: nothing},
	"admin.diplomail.send":             {setUp: announcement},
	"admin.diplomail.broadcast":        {setUp: with(nothing, apitest.Object{"scope": "all_running", "body": "Maintenance"})},
	"admin.diplomail.purge":            {setUp: with(nothing, apitest.Object{"older_than_years": 1})},
}
