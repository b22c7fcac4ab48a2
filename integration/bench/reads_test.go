package bench_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net/http"
	"net/netip"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// The servers take turns, so that whatever disturbs the machine disturbs them alike.
func BenchmarkAccountReads(b *testing.B) {
	const rounds = 5
	p := populate(b, start(b))
	players := p.addPlayers(scaled(1000))
	read := func(i int) []byte { return presigned(b, players[i%len(players)], "user.account.get", object{}) }
	p.StartRole(b, "api")
	loads := []load{signedLoad(p.Gateway, read), signedLoad(p.StartRole(b, "gateway").URL, read)}
	if peer := os.Getenv("GALAXY_BENCH_NAKAMA"); peer != "" {
		loads = append(loads, nakamaReads(b, peer, len(players)))
	}

	rates, slow := make([][]float64, len(loads)), make([][]time.Duration, len(loads))
	for round := range rounds + 1 {
		for i, l := range loads {
			if round == 0 { // Fills the caches and the connection pools.
				l.fire(b, 2*len(players), func() {})
				continue
			}
			rate, p99 := l.fire(b, scaled(25_000), func() {})
			rates[i], slow[i] = append(rates[i], rate), append(slow[i], p99)
		}
	}
	if *profiles != "" {
		loads[0].fire(b, scaled(50_000), func() { profile(b, p.Galaxy, "account-reads") })
	}

	median := func(i int) float64 { return slices.Sorted(slices.Values(rates[i]))[rounds/2] }
	words := func(i int) string {
		return fmt.Sprintf("%.0f/s, p99 %s", median(i), milliseconds(percentile(slow[i], 50)))
	}
	for i, row := range []struct {
		where  string
		target float64
	}{{"in `galaxy up`", 1.3}, {"with gateway and api as processes", 1}} {
		f := figure{"Signed `user.account.get`, 32 connections, " + row.where, words(i), "no peer was named", fmt.Sprintf("%.1f times the peer", row.target), false}
		if len(loads) > 2 {
			f.measured += fmt.Sprintf(": %.2f times", median(i)/median(2))
			f.floor, f.met = "Nakama: "+words(2), median(i) >= row.target*median(2)
		}
		record(f)
	}
}

// nakamaReads signs as many devices in to a Nakama on loopback, under its default server key.
func nakamaReads(b *testing.B, url string, devices int) load {
	address, err := netip.ParseAddrPort(strings.TrimPrefix(url, "http://"))
	require.True(b, err == nil && address.Addr().IsLoopback(), "GALAXY_BENCH_NAKAMA must be on loopback, such as http://127.0.0.1:7350")
	sessions := make([]struct{ Token string }, devices)
	inParallel(b, devices, 8, func(ctx context.Context, i int) error {
		request, err := http.NewRequestWithContext(ctx, http.MethodPost, url+"/v2/account/authenticate/device", strings.NewReader(`{"id":"`+rand.Text()+`"}`))
		if err != nil {
			return err
		}
		request.SetBasicAuth("defaultkey", "")
		response, err := http.DefaultClient.Do(request)
		if err != nil {
			return err
		}
		defer response.Body.Close()
		return json.NewDecoder(response.Body).Decode(&sessions[i])
	})
	return load{url, func(i int) []byte {
		return fmt.Appendf(nil, "GET /v2/account HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer %s\r\n\r\n", sessions[i%devices].Token)
	}, func(body []byte) bool { return bytes.Contains(body, []byte(`"username"`)) }}
}
