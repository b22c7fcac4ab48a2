package guard_test

import (
	"context"
	"testing"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/stretchr/testify/require"

	"galaxy/gateway/internal/guard"
	"galaxy/internal/platform/redistest"
	"galaxy/wire/bus"
)

// galaxy up falls back on miniredis, whose Lua is another implementation.
func TestTheScriptOnBothKindsOfRedis(t *testing.T) {
	for name, address := range map[string]string{"redis-server": redistest.New(t).Addr(), "embedded": miniredis.RunT(t).Addr()} {
		t.Run(name, func(t *testing.T) {
			g, err := guard.Open("redis://"+address, 1)
			require.NoError(t, err)
			defer g.Close()
			require.NoError(t, g.Take(t.Context()))
			hourly := func(subject string) guard.Bucket {
				return guard.Bucket{Limit: guard.Limit{Name: "hourly", Burst: 2, Every: time.Hour}, Subject: subject}
			}
			admit := func(requestID string, age time.Duration, subject string) error {
				return g.Admit(t.Context(), "device", requestID, time.Now().Add(-age).UnixMilli(), hourly(subject))
			}

			require.ErrorIs(t, admit("early", 4*time.Minute, "a"), guard.ErrStale, "signed before Redis started")
			require.NoError(t, admit("1", 0, "a"))
			require.ErrorIs(t, admit("1", 0, "a"), guard.ErrReplayed)
			require.NoError(t, admit("2", 0, "a"), "the refusals spent nothing")
			var limited *guard.LimitedError
			require.ErrorAs(t, admit("3", 0, "a"), &limited)
			require.InDelta(t, time.Hour, limited.RetryAfter, float64(time.Minute))

			require.ErrorAs(t, g.Take(t.Context(), hourly("b"), hourly("a")), &limited)
			require.NoError(t, admit("3", 0, "b"), "a limited request keeps its id")
			require.NoError(t, admit("4", 0, "b"), "an empty bucket spares the others")

			brisk := guard.Bucket{Limit: guard.Limit{Name: "brisk", Burst: 1, Every: 20 * time.Millisecond}}
			require.NoError(t, g.Take(t.Context(), brisk))
			require.Eventually(t, func() bool { return g.Take(t.Context(), brisk) == nil }, time.Minute, time.Millisecond, "a bucket refills")
		})
	}
}

func TestTheSubscriptionSurvivesItsPingsOnTheEmbeddedRedis(t *testing.T) {
	server := miniredis.RunT(t)
	g, err := guard.Open("redis://"+server.Addr(), 1)
	require.NoError(t, err)
	defer g.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()

	heard := ""
	err = g.Listen(ctx, func() {
		before := server.CommandCount()
		go func() {
			for server.CommandCount() < before+2 && ctx.Err() == nil {
				time.Sleep(10 * time.Millisecond)
			}
			server.Publish(bus.Channel, "after two pings")
		}()
	}, func(message string) {
		heard = message
		cancel()
	})
	require.Equal(t, "after two pings", heard, "the link ended with: %v", err)
}

func TestTimestampsAreJudgedByTheClockOfRedis(t *testing.T) {
	server := miniredis.RunT(t)
	for _, ahead := range []time.Duration{time.Hour, -time.Hour} {
		server.SetTime(time.Now().Add(ahead))
		g, err := guard.Open("redis://"+server.Addr(), 1)
		require.NoError(t, err)
		defer g.Close()
		require.NoError(t, g.Take(t.Context()))
		require.WithinDuration(t, time.Now().Add(ahead), time.UnixMilli(g.NowMs()), time.Minute)

		bucket := guard.Bucket{Limit: guard.Limit{Name: ahead.String(), Burst: 2, Every: time.Second}}
		require.ErrorIs(t, g.Admit(t.Context(), "device", "by this machine", time.Now().UnixMilli(), bucket), guard.ErrStale)
		require.NoError(t, g.Admit(t.Context(), "device", ahead.String(), g.NowMs(), bucket))
	}
}
