package webpush_test

import (
	"encoding/base64"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"galaxy/api/apitest"
	"galaxy/internal/delivery/webpush/webpushtest"
)

func TestASubscriptionIsCheckedAndItsEndpointIsNeverQuoted(t *testing.T) {
	f := newFixture(t)
	d := f.signIn(f.NewUser().UserID)
	endpoint, point, secret := "http://"+f.service.Host+d.Path, d.Key.PublicKey().Bytes(), d.AuthSecret
	subscribe := func(endpoint string, point, secret []byte) apitest.Answer {
		encode := base64.StdEncoding.EncodeToString
		return d.Call("user.push.subscribe", apitest.Object{"endpoint": endpoint, "keys": apitest.Object{"p256dh": encode(point), "auth": encode(secret)}})
	}
	for _, c := range []struct {
		field  string
		result apitest.Answer
	}{
		{"endpoint", subscribe("http://"+webpushtest.Start(t).Host+d.Path, point, secret)},
		{"endpoint", subscribe(endpoint+strings.Repeat("a", 2048), point, secret)},
		{"endpoint", subscribe(endpoint+"#a b", point, secret)},
		{"keys.p256dh", subscribe(endpoint, append([]byte{4}, make([]byte, 64)...), secret)},
		{"keys.auth", subscribe(endpoint, point, secret[1:])},
	} {
		c.result.Refused("invalid_request", c.field+": must be")
		assert.NotContains(t, string(c.result.Body), d.Path)
	}
	assert.Zero(t, f.count("web_push_subscriptions"))

	subscribe(endpoint, point, secret).OK()
	f.tell(f.turn(), d)
	f.round()
	assert.Len(t, d.Messages(t), 1)
}

func TestEachWayOfLeavingEndsASubscriptionAndWhatWaitsForIt(t *testing.T) {
	f := newFixture(t)
	for name, leave := range map[string]func(d device) apitest.Answer{
		"switching off": func(d device) apitest.Answer { return d.Call("user.push.unsubscribe", nil) },
		"signing out": func(d device) apitest.Answer {
			return d.Call("user.sessions.revoke", apitest.Object{"device_session_id": d.id})
		},
		"signing out everywhere": func(d device) apitest.Answer { return d.Call("user.sessions.revoke_all", nil) },
		"deletion":               func(d device) apitest.Answer { return d.Call("user.account.delete", nil) },
		"a block": func(d device) apitest.Answer {
			return f.Admin().Call("admin.users.sanction", apitest.Object{"user_id": d.UserID, "sanction_code": "permanent_block"})
		},
	} {
		d := f.newPlayer()
		f.tell(f.turn(), d)
		assert.Equal(t, 1, f.count("web_push_deliveries"), name)
		leave(d).OK()
		assert.Zero(t, f.count("web_push_subscriptions")+f.count("web_push_deliveries"), name)
	}

	late := f.signIn(f.NewUser().UserID)
	late.Call("user.sessions.revoke_all", nil).OK()
	late.Call("user.push.subscribe", late.Subscription()).Refused("unauthorized")
}

func TestABrowserHearsOnlyOfThePlayerWhoLastSubscribedIt(t *testing.T) {
	f := newFixture(t)
	former, present := f.newPlayer(), f.signIn(f.NewUser().UserID)
	present.Browser = former.Browser
	present.subscribed()
	f.tell(f.letterFrom("Lyra"), former)
	f.tell(f.turn(), present)
	assert.Equal(t, map[string]int{"sent": 1}, tally(f.round()))
	assert.Equal(t, "game.turn.ready", present.Messages(t)[0]["kind"])
}

func TestSubscriptionsAreLimitedInNumberAndRate(t *testing.T) {
	f := newFixture(t)
	first := f.newPlayer()
	for range 9 {
		f.signIn(first.UserID).subscribed()
	}
	extra := f.signIn(first.UserID)
	extra.Call("user.push.subscribe", extra.Subscription()).Refused("limit_exceeded")

	for range 20 {
		first.Browser = f.service.NewBrowser(t)
		first.subscribed()
	}
	first.subscribed()
	first.Browser = f.service.NewBrowser(t)
	first.Call("user.push.subscribe", first.Subscription()).Refused("rate_limited")
	f.Advance(2 * time.Minute)
	first.subscribed()
	f.tell(f.turn(), first)
	assert.Equal(t, map[string]int{"sent": 10}, tally(f.round()))
}
