package notify

var adminLetters = map[string]wording{
	"lobby.application.submitted": {
		subject: "[Galaxy] An application to “{game}”", heading: "An application awaits a decision",
		paragraphs: []string{"A player has applied to “{game}” ({game_id}).", "Race: {race}", "Application: {application_id}"},
	},
	"runtime.start_failed": {
		subject: "[Galaxy] The game “{game}” did not start", heading: "A game did not start",
		paragraphs: []string{"“{game}” ({game_id}) did not start.", "Cause: {reason}", "Once that is put right, the start can be retried."},
	},
	"game.generation.failed": {
		subject: "[Galaxy] Turn {turn} of “{game}” failed", heading: "A turn failed",
		paragraphs: []string{"Turn {turn} of “{game}” ({game_id}) failed, and the game is paused.", "Cause: {reason}", "The orders are kept. The game waits until an admin resumes it."},
	},
	deadLetteredKind: {
		subject: "[Galaxy] A mail could not be delivered", heading: "A mail became a dead letter",
		paragraphs: []string{"We gave up on {reason}.", "Its attempts: GET /api/v1/admin/mail/deliveries/{delivery_id}/attempts", "To try again: POST /api/v1/admin/mail/deliveries/{delivery_id}/resend"},
	},
	"abuse.reported": {
		subject: "[Galaxy] A player has sent a report", heading: "A report awaits a decision",
		paragraphs: []string{"A player has reported a letter or a name.", "The open reports: GET /api/v1/admin/reports?status=open", "This notice is sent at most once an hour."},
	},
	"diplomail.translator.refused": {
		subject: "[Galaxy] The translator refuses us", heading: "The translator refuses us",
		paragraphs: []string{"LibreTranslate answered 403: either BACKEND_DIPLOMAIL_TRANSLATOR_API_KEY is wrong, or it has banned this server's address.", "Meanwhile players get diplomatic mail untranslated. This notice is sent at most once a day."},
	},
}
