package api

import (
	"net/http"

	"galaxy/api/internal/rest"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/delivery/push"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/diplomacy/diplomail"
)

func (s *server) messagingRoutes() {
	s.eventRoutes()
	s.notificationRoutes()
	s.webPushRoutes()
	s.deliveryRoutes()
	s.diplomailRoutes()
}

func (s *server) eventRoutes() {
	events := push.New(s.env)
	rest.Handle(s.internal, rest.Route{ID: "internal.events.list", At: "GET /users/{user_id}/events", Summary: "Read the events that follow a cursor"}, events.Events)
	rest.Handle(s.internal, rest.Route{ID: "internal.events.heads", At: "POST /events/heads", Summary: "Read the latest cursor of many users"}, events.Heads)
}

func (s *server) notificationRoutes() {
	notifications := notify.New(s.env)
	rest.Handle(s.public, rest.Route{ID: "public.unsubscribe", At: "POST /unsubscribe", Summary: "Switch off optional mail, by the token in a mail", QueryOnly: true}, notifications.Unsubscribe)
	rest.Handle(s.user, rest.Route{ID: "user.notifications.list", At: "GET /notifications", Summary: "List my recent notifications"}, notifications.Mine)
	rest.Handle(s.user, rest.Route{ID: "user.notifications.seen", At: "GET /notifications/seen", Summary: "Say how far I have read my notifications"}, rest.NoInput(notifications.Seen))
	rest.Handle(s.user, rest.Route{ID: "user.notifications.mark_seen", At: "POST /notifications/{notification_id}/seen", Summary: "Mark a notification and all before it as seen"}, rest.NoAnswer(notifications.MarkSeen))

	rest.Handle(s.admin, rest.Route{ID: "admin.notifications.list", At: "GET /notifications", Summary: "List notifications"}, notifications.List)
	rest.Handle(s.admin, rest.Route{ID: "admin.notifications.dead_letters", At: "GET /notifications/dead-letters", Summary: "List the routes whose mail was given up"}, notifications.DeadLetters)
	rest.Handle(s.admin, rest.Route{ID: "admin.notifications.malformed", At: "GET /notifications/malformed", Summary: "List quarantined intents"}, notifications.Malformed)
	rest.Handle(s.admin, rest.Route{ID: "admin.notifications.get", At: "GET /notifications/{notification_id}", Summary: "Read a notification and its routes"}, notifications.Get)
}

func (s *server) webPushRoutes() {
	const smallBody = 8 << 10
	subscriptions := webpush.New(s.env)
	rest.Handle(s.internal, rest.Route{ID: "internal.web_push.key", At: "GET /web-push-key", Summary: "Read the key with which browsers subscribe"}, rest.NoInput(subscriptions.PublicKey))
	rest.Handle(s.user, rest.Route{ID: "user.push.subscribe", At: "POST /push/subscription", Summary: "Send this device Web Push", MaxBody: smallBody}, rest.NoAnswer(subscriptions.Subscribe))
	rest.Handle(s.user, rest.Route{ID: "user.push.unsubscribe", At: "DELETE /push/subscription", Summary: "Stop Web Push to this device"}, rest.Bare(subscriptions.Unsubscribe))
}

func (s *server) deliveryRoutes() {
	deliveries := email.New(s.env)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.deliveries", At: "GET /mail/deliveries", Summary: "List e-mail deliveries"}, deliveries.Deliveries)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.delivery", At: "GET /mail/deliveries/{delivery_id}", Summary: "Read a delivery"}, deliveries.Delivery)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.attempts", At: "GET /mail/deliveries/{delivery_id}/attempts", Summary: "List a delivery's attempts"}, deliveries.Attempts)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.resend", At: "POST /mail/deliveries/{delivery_id}/resend", Summary: "Try an unsent delivery again now"}, deliveries.Resend)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.dead_letters", At: "GET /mail/dead-letters", Summary: "List the deliveries that were given up"}, deliveries.DeadLetters)
	rest.Handle(s.admin, rest.Route{ID: "admin.mail.resend_dead_letters", At: "POST /mail/dead-letters/resend", Summary: "Try every dead letter again now"}, rest.NoInput(deliveries.ResendDeadLetters))
}

func (s *server) diplomailRoutes() {
	messages := diplomail.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "diplomail.send", At: "POST /games/{game_id}/mail/messages", Summary: "Write to a race", Status: http.StatusCreated}, messages.Send)
	rest.Handle(s.user, rest.Route{ID: "diplomail.broadcast", At: "POST /games/{game_id}/mail/broadcast", Summary: "Write to every race, on a paid plan", Status: http.StatusCreated}, messages.Broadcast)
	rest.Handle(s.user, rest.Route{ID: "diplomail.announce", At: "POST /games/{game_id}/mail/announcements", Summary: "Write as the game's owner", Status: http.StatusCreated}, messages.Announce)
	rest.Handle(s.user, rest.Route{ID: "diplomail.inbox", At: "GET /games/{game_id}/mail/inbox", Summary: "List the mail that I received"}, messages.Inbox)
	rest.Handle(s.user, rest.Route{ID: "diplomail.sent", At: "GET /games/{game_id}/mail/sent", Summary: "List the mail that I sent"}, messages.Sent)
	rest.Handle(s.user, rest.Route{ID: "diplomail.get", At: "GET /mail/messages/{message_id}", Summary: "Fetch a message"}, messages.Get)
	rest.Handle(s.user, rest.Route{ID: "diplomail.read", At: "POST /mail/messages/{message_id}/read", Summary: "Mark a message as read"}, messages.Read)
	rest.Handle(s.user, rest.Route{ID: "diplomail.delete", At: "DELETE /mail/messages/{message_id}", Summary: "Delete my copy of a read message"}, rest.NoAnswer(messages.Delete))
	rest.Handle(s.user, rest.Route{ID: "diplomail.unread_counts", At: "GET /lobby/mail/unread-counts", Summary: "Count my unread mail by game"}, rest.NoInput(messages.Unread))
	rest.Handle(s.user, rest.Route{ID: "diplomail.former_mailboxes", At: "GET /lobby/mail/former-mailboxes", Summary: "List the games where I have mail but no longer a seat"}, messages.FormerMailboxes)

	rest.Handle(s.admin, rest.Route{ID: "admin.diplomail.send", At: "POST /games/{game_id}/mail", Summary: "Write to one member of a game, or to all", Status: http.StatusCreated}, messages.Announce)
	rest.Handle(s.admin, rest.Route{ID: "admin.diplomail.broadcast", At: "POST /mail/broadcast", Summary: "Write to several games", Status: http.StatusCreated}, messages.BroadcastToGames)
	rest.Handle(s.admin, rest.Route{ID: "admin.diplomail.list", At: "GET /mail/messages", Summary: "List diplomatic mail"}, messages.List)
	rest.Handle(s.admin, rest.Route{ID: "admin.diplomail.purge", At: "POST /mail/cleanup", Summary: "Delete the mail of games that ended long ago"}, messages.Purge)
}
