package notify

// entry is a row of the catalogue. A kind that sends mail also has words in each language,
// and a row in overtakenBy.
type entry struct {
	kind string
	// words names its letter, when that is not the kind.
	words string
	flags flags
}

type flags uint16

const (
	byPush         flags = 1 << iota
	byMail               // mail that cannot be switched off
	byOptionalMail       // mail that can
	toAdmins             // mail to the admin address

	bare         // the payload does not get the game's name
	unrecorded   // only a push event: no notification, key or route
	farewell     // reaches an account that is deleted or blocked
	untilTurnRun // the mail expires once the payload's turn has run
	vital        // its reader could lose a turn without it, so no other mail uses up its budget
)

func (e entry) has(oneOf flags) bool { return e.flags&oneOf != 0 }

func row(kind string, f flags) entry { return entry{kind: kind, words: kind, flags: f} }

func (e entry) worded(words string) entry {
	e.words = words
	return e
}

const deadLetteredKind = "mail.dead_lettered"

// The catalogue. docs/messaging.md lists it, and a test keeps the two alike.

func (InviteReceived) entry() entry       { return row("lobby.invite.received", byPush|byOptionalMail) }
func (InviteRevoked) entry() entry        { return row("lobby.invite.revoked", byPush) }
func (ApplicationSubmitted) entry() entry { return row("lobby.application.submitted", toAdmins) }
func (ApplicationApproved) entry() entry {
	return row("lobby.application.approved", byPush|byOptionalMail)
}
func (ApplicationRejected) entry() entry {
	return row("lobby.application.rejected", byPush|byOptionalMail)
}
func (MembershipBlocked) entry() entry  { return row("lobby.membership.blocked", byPush|byMail) }
func (RaceNamePending) entry() entry    { return row("lobby.race_name.pending", byPush|byOptionalMail) }
func (RaceNameRegistered) entry() entry { return row("lobby.race_name.registered", byPush) }
func (RaceNameExpired) entry() entry    { return row("lobby.race_name.expired", byPush) }
func (GameUpdated) entry() entry        { return row("lobby.game.updated", byPush|bare|unrecorded) }
func (GameStarted) entry() entry        { return row("game.started", byPush|byOptionalMail) }
func (TurnReady) entry() entry          { return row("game.turn.ready", byPush|bare) }
func (TurnReminder) entry() entry {
	return row("game.turn.reminder", byPush|byOptionalMail|untilTurnRun)
}
func (DeadlineMissed) entry() entry    { return row("game.deadline.missed", byPush|byOptionalMail) }
func (BotSteppedIn) entry() entry      { return row("game.bot.stepped_in", byPush|byMail) }
func (RemovalNear) entry() entry       { return row("game.removal.near", byPush|byMail) }
func (OverBudget) entry() entry        { return row("game.over_budget", byPush|byOptionalMail) }
func (GameInherited) entry() entry     { return row("lobby.game.inherited", byPush|byOptionalMail) }
func (GamePaused) entry() entry        { return row("game.paused", byPush) }
func (VoteOpened) entry() entry        { return row("game.vote.opened", byPush|byOptionalMail) }
func (GameFinished) entry() entry      { return row("game.finished", byPush|byOptionalMail) }
func (GenerationFailed) entry() entry  { return row("game.generation.failed", toAdmins) }
func (StartFailed) entry() entry       { return row("runtime.start_failed", toAdmins) }
func (MessageReceived) entry() entry   { return row("diplomail.message.received", byPush) }
func (TranslatorRefused) entry() entry { return row("diplomail.translator.refused", toAdmins) }
func (AbuseReported) entry() entry     { return row("abuse.reported", toAdmins) }
func (mailDeadLettered) entry() entry  { return row(deadLetteredKind, toAdmins) }

func (MaintenanceChanged) entry() entry {
	return row("server.maintenance.changed", byPush|bare|unrecorded)
}

func (ScheduleChanged) entry() entry {
	return row("game.schedule.changed", byPush|byOptionalMail|vital)
}

func (p DeadlineMoved) entry() entry {
	moved := row("game.deadline.moved", byPush|byOptionalMail|untilTurnRun)
	if p.Reason != ReasonExtended {
		moved.flags |= vital
	}
	return moved
}

func (p MembershipRemoved) entry() entry {
	if p.Reason == ReasonLeft {
		return row("lobby.membership.removed", byPush)
	}
	return row("lobby.membership.removed", byPush|byMail)
}

func (p AccountRemoved) entry() entry {
	removed := row("lobby.membership.removed", byPush|byMail|farewell)
	if p.Reason == ReasonBlocked {
		return removed.worded("account.blocked")
	}
	return removed.worded("account.deleted")
}
