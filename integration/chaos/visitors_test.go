//go:build linux

package chaos_test

import (
	"context"
	"regexp"
	"sync"
	"time"

	"galaxy/client"
	"galaxy/integration/harness"
)

const (
	arrivalInterval = 2 * time.Second
	retryInterval   = 500 * time.Millisecond
)

var loginCode = regexp.MustCompile(`\d{6}`)

// visitors each ask for a login code, sign in, revoke their device and then try to go on using it.
type visitors struct {
	site *site

	mu        sync.Mutex
	mailed    []string        // addresses whose mail the platform accepted
	survivals []time.Duration // for each revocation, how much later the device was last served
}

func (v *visitors) arriveUntil(open context.Context) {
	var visits sync.WaitGroup
	defer visits.Wait()
	for pause(open, arrivalInterval) {
		visits.Go(func() {
			ctx, cancel := context.WithTimeout(context.WithoutCancel(open), harness.Patience)
			defer cancel()
			if session := v.signIn(ctx); session != nil {
				v.outstay(ctx, session)
			}
		})
	}
}

// signIn returns nil if a fault got in the way; another visitor is along in a moment.
func (v *visitors) signIn(ctx context.Context) *client.Session {
	gateway, email := newClient(v.site.front.url()), harness.NewEmail()
	challenge, err := gateway.SendEmailCode(ctx, email)
	if err != nil {
		return nil
	}
	v.mu.Lock()
	v.mailed = append(v.mailed, email)
	v.mu.Unlock()

	for pause(ctx, retryInterval) {
		if mail := v.site.inbox.Messages(email); len(mail) > 0 {
			session, _ := gateway.ConfirmEmailCode(ctx, challenge, loginCode.FindString(mail[0].Text))
			return session
		}
	}
	return nil
}

func (v *visitors) outstay(ctx context.Context, session *client.Session) {
	var onEachGateway []*client.Session
	for _, gateway := range *v.site.front.gateways.Load() {
		device := newClient(gateway.URL).Resume(session.Device())
		_ = call(ctx, device, "user.account.get", nil, nil) // Puts it in that gateway's cache, faults allowing.
		onEachGateway = append(onEachGateway, device)
	}
	if call(ctx, session, "user.sessions.revoke_all", nil, nil) != nil {
		return
	}
	revoked, survival := time.Now(), time.Duration(0)
	for refusals := 0; refusals < len(onEachGateway) && pause(ctx, retryInterval); {
		refusals = 0
		for _, device := range onEachGateway {
			asked := time.Now()
			if err := call(ctx, device, "user.account.get", nil, nil); err == nil {
				survival = asked.Sub(revoked)
			} else if client.Code(err) == "unauthenticated" {
				refusals++
			}
		}
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	v.survivals = append(v.survivals, survival)
}
