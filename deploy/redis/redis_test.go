package redis_test

import (
	"log/slog"
	"os"
	"testing"
	"time"

	goredis "github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"

	"galaxy/deploy/datadir"
	"galaxy/deploy/redis"
)

func TestBothKindsNeedThePasswordAndExpireKeys(t *testing.T) {
	for kind, path := range map[string]string{"private redis-server": os.Getenv("PATH"), "embedded": ""} {
		t.Run(kind, func(t *testing.T) {
			t.Setenv("PATH", path)
			dir, err := datadir.Open(t.TempDir())
			require.NoError(t, err)
			defer dir.Close()
			options := redis.Options{RunDir: dir.Path("run"), Password: datadir.NewPassword(), Log: slog.New(slog.DiscardHandler)}
			options.Port, err = dir.Port(t.Context(), "redis", 0)
			require.NoError(t, err)

			server, err := redis.Start(t.Context(), options)
			require.NoError(t, err)
			defer server.Stop()
			require.Contains(t, server.Kind, kind)

			parsed, err := goredis.ParseURL(options.URL())
			require.NoError(t, err)
			client, stranger := goredis.NewClient(parsed), goredis.NewClient(&goredis.Options{Addr: parsed.Addr})
			defer client.Close()
			defer stranger.Close()
			require.ErrorContains(t, stranger.Get(t.Context(), "key").Err(), "NOAUTH")
			require.NoError(t, client.Set(t.Context(), "key", 1, 50*time.Millisecond).Err())
			require.Eventually(t, func() bool { return client.Exists(t.Context(), "key").Val() == 0 }, time.Minute, 10*time.Millisecond)
		})
	}
}
