package notify

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/address"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/push"
)

const (
	pushChannel  = "push"
	mailChannel  = "email"
	adminChannel = "admin_email"
)

// notice is an accepted intent.
type notice struct {
	entry
	id      uuid.UUID
	facts   Facts
	payload json.RawMessage
	at      time.Time
}

type reader = store.ListNotificationReadersRow

// fanOut gathers what a submission writes, so that each table takes one statement.
type fanOut struct {
	routes []store.InsertNotificationRoutesParams
	mails  []email.Mail
	events []push.Event
}

func (n notice) route(channel string, userID *uuid.UUID) store.InsertNotificationRoutesParams {
	return store.InsertNotificationRoutesParams{NotificationID: n.id, Channel: channel, UserID: userID, CreatedAt: n.at}
}

func (s *Service) routeToAdmins(ctx context.Context, tx *db.Tx, out *fanOut, n notice) (err error) {
	route := n.route(adminChannel, nil)
	to, unset := address.Normalize(s.env.Config.Messaging.AdminEmail)
	if unset != nil {
		route.SkipReason = "no admin address is set"
		s.env.Log.WarnContext(ctx, "a notice to the admins was not mailed, because BACKEND_NOTIFICATION_ADMIN_EMAIL is not set",
			"kind", n.kind, "notification_id", n.id)
	} else {
		route.SkipReason, err = s.spendMail(ctx, tx, n, uuid.Nil)
	}
	if route.SkipReason == "" {
		route.DeliveryID = new(uuid.New())
		out.mails = append(out.mails, email.Mail{ID: *route.DeliveryID, Kind: n.kind, To: to, Letter: s.adminLetter(n)})
	}
	out.routes = append(out.routes, route)
	return err
}

func (s *Service) routeToUser(ctx context.Context, tx *db.Tx, out *fanOut, n notice, to reader) (err error) {
	var gone string
	if to.Gone && !n.has(farewell) {
		gone = "the account is deleted or blocked"
	} else {
		out.events = append(out.events, push.Event{UserID: to.UserID, Type: n.kind, Payload: n.payload})
	}
	if !n.has(unrecorded) {
		route := n.route(pushChannel, &to.UserID)
		route.SkipReason = gone
		out.routes = append(out.routes, route)
	}
	isGathered := topics[n.kind].gathered && wantsMail(to, n.kind)
	if !n.has(byMail|byOptionalMail) && !isGathered {
		return nil
	}
	route := n.route(mailChannel, &to.UserID)
	switch {
	case gone != "":
		route.SkipReason = gone
	case to.Email == "":
		route.SkipReason = "the address is erased"
	case !n.has(byMail) && !to.OptionalMail:
		route.SkipReason = "optional mail is switched off"
	case !wantsMail(to, n.kind):
		route.SkipReason = "its reader wants no such mail"
	case isGathered:
		route.DeliveryID, err = s.gather(ctx, tx, to)
	default:
		route.SkipReason, err = s.spendMail(ctx, tx, n, to.UserID)
	}
	if route.SkipReason == "" && !isGathered {
		m := s.userMail(n, to)
		route.DeliveryID, out.mails = &m.ID, append(out.mails, m)
	}
	out.routes = append(out.routes, route)
	return err
}

func (s *Service) userMail(n notice, to reader) email.Mail {
	m := email.Mail{ID: uuid.New(), Kind: n.kind, To: to.Email, Letter: s.userLetter(n, to), ExpiresAt: n.facts.ExpiresAt}
	if !n.has(farewell) {
		m.UserID = &to.UserID
	}
	if n.has(untilTurnRun) {
		m.GameID, m.Turn, m.ExpiresAt = n.facts.GameID, n.facts.Turn, n.facts.NextTurnAt
	}
	return m
}
