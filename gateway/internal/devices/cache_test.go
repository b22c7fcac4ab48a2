package devices_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/gateway/internal/devices"
)

func TestTrust(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache, err := devices.NewCache(2)
		require.NoError(t, err)
		id := uuid.New()
		lookUp := func(id uuid.UUID) devices.Device { return cache.Put(devices.Device{ID: id, ConfirmedAt: time.Now()}) }
		trusted := func() bool {
			device, known := cache.Get(id)
			return known && !device.Revoked
		}

		lookUp(id)
		require.False(t, trusted(), "revocations cannot be heard yet")
		time.Sleep(time.Second)
		cache.SetHearing(true)
		require.False(t, trusted(), "one may have been missed")
		cache.Confirm(id, time.Now())
		require.True(t, trusted())
		time.Sleep(30 * time.Second)
		require.False(t, trusted(), "the api's word has run out")

		lookUp(id)
		cache.Doubt(id)
		require.False(t, trusted())

		lookUp(id)
		require.Equal(t, []uuid.UUID{id}, cache.Sweep())
		time.Sleep(11 * time.Minute)
		require.Empty(t, cache.Sweep())

		cache.Revoke(id)
		require.True(t, lookUp(id).Revoked, "a lookup that a revocation overtook")
		cache.Confirm(id, time.Now())
		require.False(t, trusted())

		for range 5 {
			lookUp(uuid.New())
		}
		require.Len(t, cache.Sweep(), 2)
	})
}
