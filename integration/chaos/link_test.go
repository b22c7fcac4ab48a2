//go:build linux

package chaos_test

import (
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/Shopify/toxiproxy/v2"
	"github.com/Shopify/toxiproxy/v2/toxics"
	"github.com/rs/zerolog"
	"github.com/stretchr/testify/require"
)

// link is a proxy whose one toxic stays for good. Adding a toxic waits for every connection to let go,
// and so for ever beside one that has stalled.
type link struct {
	*toxiproxy.Proxy
	latency atomic.Int64
}

func openLink(t *testing.T, name, listen, target string) *link {
	l := &link{Proxy: toxiproxy.NewProxy(toxiproxy.NewServer(toxiproxy.NewMetricsContainer(nil), zerolog.Nop()), name, listen, target)}
	slot, err := l.Toxics.AddToxicJson(strings.NewReader(`{"type": "latency"}`))
	require.NoError(t, err)
	slot.Toxic = l
	require.NoError(t, l.Start())
	t.Cleanup(l.Stop)
	return l
}

// Pipe implements toxics.Toxic.
func (l *link) Pipe(stub *toxics.ToxicStub) {
	defer stub.Close()
	for chunk := range stub.Input {
		time.Sleep(time.Until(chunk.Timestamp.Add(time.Duration(l.latency.Load()))))
		stub.Output <- chunk
	}
}
