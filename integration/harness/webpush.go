package harness

import (
	"testing"

	"galaxy/internal/delivery/webpush/webpushtest"
)

// WebPushTo lets an installation send Web Push to a service on loopback, and to no other.
func WebPushTo(service *webpushtest.Service) Option {
	return Env("BACKEND_WEB_PUSH_HOSTS=" + service.Host)
}

// SubscribeToPush gives the player's device a subscription at a service that WebPushTo has listed.
func (p *Player) SubscribeToPush(tb testing.TB, service *webpushtest.Service) *webpushtest.Browser {
	tb.Helper()
	browser := service.NewBrowser(tb)
	p.Do(tb, "user.push.subscribe", browser.Subscription())
	return browser
}
