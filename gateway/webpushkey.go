package gateway

import (
	"context"
	"sync"
	"time"

	"galaxy/gateway/internal/upstream"
)

const (
	keepWebPushKey    = time.Minute
	webPushKeyTimeout = 2 * time.Second
)

// webPushKey is the api's, since only the backend has the secret behind it. Visitors cannot make
// the gateway ask often, and while the api is away they get the last key, or none.
type webPushKey struct {
	mu    sync.Mutex
	key   string
	askAt time.Time
}

func (k *webPushKey) get(ctx context.Context, api *upstream.Client) string {
	k.mu.Lock()
	defer k.mu.Unlock()
	if time.Now().Before(k.askAt) {
		return k.key
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), webPushKeyTimeout)
	defer cancel()
	key, err := api.WebPushKey(ctx)
	k.askAt = time.Now().Add(time.Second)
	if err == nil {
		k.key, k.askAt = key, time.Now().Add(keepWebPushKey)
	}
	return k.key
}
