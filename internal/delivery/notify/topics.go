package notify

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/platform/allowance"
)

const (
	// pushLife is for a notice whose payload names no deadline or expiry.
	pushLife = 24 * time.Hour
	// pushesPerHour bounds how often one race can make another player's phone ring, for each topic.
	pushesPerHour = 10
)

// topic is a kind that reaches a player with the game closed, in the way that they choose and
// outside their quiet hours. It has a glance in each language, and a row in overtakenBy.
type topic struct {
	choice func(reader) string
	// tag groups the messages of one game of which only the latest matters.
	tag, path string
	// gathered mail is sent only on request, and many notices to a mail.
	gathered bool
	// byRivals are those that another player can cause at will.
	byRivals bool
	urgent   bool
}

const (
	turnKind   = "game.turn.ready"
	letterKind = "diplomail.message.received"
)

var topics = map[string]topic{
	"game.started":       {choice: func(r reader) string { return r.NotifyStart }, tag: "turn", path: playPath},
	turnKind:             {choice: func(r reader) string { return r.NotifyTurn }, tag: "turn", path: playPath, gathered: true},
	"game.turn.reminder": {choice: func(r reader) string { return r.NotifyReminder }, tag: "turn", path: playPath, urgent: true},
	"game.vote.opened":   {choice: func(r reader) string { return r.NotifyVote }, tag: "vote", path: gamePath, byRivals: true},
	letterKind:           {choice: func(r reader) string { return r.NotifyLetter }, tag: "letter", path: mailPath, gathered: true, byRivals: true},
}

func (t topic) goesBy(channel string, to reader) bool {
	choice := t.choice(to)
	return choice == channel || choice == "both"
}

func wantsMail(to reader, kind string) bool {
	topic, isTopic := topics[kind]
	return !isTopic || topic.goesBy(mailChannel, to)
}

func wantsPush(to reader, kind string) bool {
	topic, isTopic := topics[kind]
	return isTopic && to.Subscribed && !to.Gone && topic.goesBy(pushChannel, to)
}

// staleAt is the deadline or expiry that a notice names, if any.
func staleAt(facts Facts) *time.Time { return cmp.Or(facts.ExpiresAt, facts.NextTurnAt) }

// queueWebPush costs no statement unless a reader has a subscription.
func (s *Service) queueWebPush(ctx context.Context, tx *db.Tx, n notice, readers []reader) (err error) {
	var users []uuid.UUID
	for _, to := range readers {
		wanted := wantsPush(to, n.kind)
		if wanted && topics[n.kind].byRivals {
			ofRace := allowance.Bucket{Kind: "web-push:" + n.kind + ":" + n.facts.RaceName, Count: pushesPerHour, Period: time.Hour, UserID: to.UserID, SubjectID: *n.facts.GameID}
			if wanted, err = ofRace.Take(ctx, tx.Queries, n.at); err != nil {
				return err
			}
		}
		if wanted {
			users = append(users, to.UserID)
		}
	}
	return s.web.Enqueue(ctx, tx, n.id, users, *cmp.Or(staleAt(n.facts), new(n.at.Add(pushLife))))
}

// glance is a Web Push message. A locked screen shows it, so it names no race and quotes no letter.
func glance(w waiting) webpush.Message {
	language, book, zone := speechOf(w.to)
	values, topic := placeholders(w.said, book, zone), topics[w.Kind]
	return webpush.Message{
		Kind: w.Kind, GameID: values["{game_id}"], Turn: w.said.Turn, Language: language, Title: quotable(w.GameName),
		Body: fill(book.glances[w.Kind], values), Path: fill(topic.path, values), Tag: topic.tag + ":" + values["{game_id}"], Urgent: topic.urgent,
	}
}
