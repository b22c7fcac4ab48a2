package notify

import (
	"context"
	"time"

	"galaxy/db"
	"galaxy/db/store"
)

// overtakenBy lists, for each kind that is mailed or pushed, the changes after which that would mislead.
var overtakenBy = map[string][]change{
	"lobby.invite.received":        {gameEnded, inviteClosed, senderMuted},
	"lobby.application.submitted":  {gameEnded, applicationClosed},
	"lobby.application.approved":   {gameEnded, readerLeft},
	"lobby.application.rejected":   {readerJoined},
	"lobby.membership.removed":     {readerJoined},
	"lobby.membership.blocked":     {readerJoined},
	"lobby.race_name.pending":      {nameRegistered},
	"lobby.game.inherited":         {gameEnded, readerLeft, hostChanged, mailedAgain},
	"game.started":                 {gameEnded, readerLeft, deadlineChanged},
	"game.turn.reminder":           {gameEnded, readerLeft, deadlineChanged, gamePaused, readerOrdered, readerAway},
	"game.deadline.moved":          {gameEnded, readerLeft, deadlineChanged, gamePaused},
	"game.schedule.changed":        {gameEnded, readerLeft, mailedAgain},
	"game.deadline.missed":         {gameEnded, readerLeft, raceGone, readerOrdered},
	"game.bot.stepped_in":          {gameEnded, readerLeft, raceGone, readerOrdered},
	"game.removal.near":            {gameEnded, readerLeft, raceGone, readerOrdered, mailedAgain},
	"game.over_budget":             {gameEnded, readerLeft, roomFound, mailedAgain},
	"game.vote.opened":             {gameEnded, readerLeft, raceGone, ballotNotAwaited},
	"game.turn.ready":              {readerLeft, raceGone, turnRan, turnSeen, readerOrdered},
	"diplomail.message.received":   {letterRead, senderMuted},
	"game.finished":                {},
	"game.generation.failed":       {gameEnded, gameRuns},
	"runtime.start_failed":         {gameEnded, gameRuns, gamePaused},
	"diplomail.translator.refused": {},
	"abuse.reported":               {},
	deadLetteredKind:               {letterResent},
}

// change is something that can happen while a mail waits. Each needs evidence: in doubt, a mail is sent.
type change struct {
	words    string
	happened func(present) bool
}

// present is what a mail said, beside how things stand now.
type present struct {
	said Facts
	store.ListPresentOfNoticesRow
}

var (
	gameEnded  = change{"its game has ended", func(p present) bool { return p.GameStatus == "finished" || p.GameStatus == "cancelled" }}
	gamePaused = change{"its game is paused", func(p present) bool { return p.GameStatus == "paused" }}
	gameRuns   = change{"its game is running", func(p present) bool { return p.GameStatus == "running" }}
	roomFound  = change{"its game has room again", func(p present) bool { return isFalse(p.OverBudget) }}

	deadlineChanged = change{"its deadline has changed", func(p present) bool {
		// Postgres keeps less of a second than the payload does.
		return p.said.NextTurnAt != nil && p.NextTurnAt != nil && p.NextTurnAt.Sub(*p.said.NextTurnAt).Abs() > time.Millisecond
	}}

	turnRan     = change{"a later turn has run", func(p present) bool { return p.TurnHasRun }}
	turnSeen    = change{"its reader has seen the turn", func(p present) bool { return p.TurnIsSeen }}
	letterRead  = change{"its letter is read", func(p present) bool { return p.LetterIsRead }}
	senderMuted = change{"its reader has muted the sender", func(p present) bool { return p.SenderIsMuted }}

	readerLeft    = change{"its reader has left the game", func(p present) bool { return hasLeft(p.MembershipStatus, "active") }}
	readerJoined  = change{"its reader is in the game", func(p present) bool { return p.MembershipStatus == "active" }}
	readerOrdered = change{"its reader has sent orders", func(p present) bool { return p.HasOrdered }}
	readerAway    = change{"its reader is on vacation at the deadline", func(p present) bool { return p.IsAwayAtDeadline }}
	raceGone      = change{"its reader's race is out of the game", func(p present) bool { return isFalse(p.Alive) }}
	hostChanged   = change{"its game has another host", func(p present) bool { return p.AnotherHosts }}

	ballotNotAwaited  = change{"its vote has closed, or its reader has voted", func(p present) bool { return p.Alive != nil && !p.BallotIsAwaited }}
	inviteClosed      = change{"its invite is closed", func(p present) bool { return hasLeft(p.InviteStatus, "pending") }}
	applicationClosed = change{"its application is closed", func(p present) bool { return hasLeft(p.ApplicationStatus, "pending") }}
	nameRegistered    = change{"its name is registered", func(p present) bool { return p.NameIsRegistered }}
	letterResent      = change{"its dead letter was resent", func(p present) bool { return hasLeft(p.DeliveryStatus, "dead_lettered") }}
	mailedAgain       = change{"a later mail replaces it", func(p present) bool { return p.MailedAgain }}
)

func hasLeft(status, former string) bool { return status != "" && status != former }

func isFalse(known *bool) bool { return known != nil && !*known }

// Withdraw erases a notification that has stopped being true. Its mail, if it still waits, expires.
func Withdraw(ctx context.Context, tx *db.Tx, key string, payload Payload) error {
	return tx.WithdrawNotification(ctx, store.WithdrawNotificationParams{Kind: payload.entry().kind, IdempotencyKey: key})
}

// whyUntrue names the change that has overtaken a notice, or returns "".
func (p present) whyUntrue() string {
	for _, change := range overtakenBy[p.Kind] {
		if change.happened(p) {
			return change.words
		}
	}
	return ""
}
