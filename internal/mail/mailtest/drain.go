package mailtest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/internal/mail"
	"galaxy/internal/notify"
	"galaxy/internal/platform"
)

// Drain does a worker's part without Temporal: it makes one attempt at each open delivery that is due.
func Drain(t testing.TB, env platform.Env) {
	t.Helper()
	courier, err := mail.NewCourier(env, notify.New(env).ReportDeadLetter)
	require.NoError(t, err)
	pending, err := mail.New(env).Pending(t.Context())
	require.NoError(t, err)
	for _, delivery := range pending {
		_, err := courier.Attempt(t.Context(), delivery.ID)
		require.NoError(t, err)
	}
}
