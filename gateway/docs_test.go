package gateway_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/gateway/internal/guard"
	"galaxy/wire/routing"
)

func repositoryFile(t *testing.T, path string) string {
	content, err := os.ReadFile("../" + path)
	require.NoError(t, err)
	return string(content)
}

func TestTheProtocolPageIsCurrent(t *testing.T) {
	page := repositoryFile(t, "docs/protocol.md")
	for _, route := range routing.All() {
		require.True(t, strings.Contains(page, "`"+route.MessageType+"`"), "docs/protocol.md does not list %s", route.MessageType)
	}
	bot := repositoryFile(t, "client/examplebot/main.go")
	require.True(t, strings.Contains(page, bot[strings.Index(bot, "func play("):]), "docs/protocol.md does not quote the example bot")
}

func TestTheSecurityPageStatesTheRateLimits(t *testing.T) {
	page := repositoryFile(t, "docs/security.md")
	for what, limit := range map[string]guard.Limit{
		"Signed requests | user":                                          guard.RequestsPerUser,
		"Requests of devices not in the cache | network":                  guard.LookupsPerIP,
		"Bad signatures | network":                                        guard.ForgeriesPerIP,
		"Login codes | network":                                           guard.CodesPerIP,
		"Login codes | mailbox":                                           guard.CodesPerAddress,
		"Confirmations, sign-in links and single sign-on calls | network": guard.ConfirmsPerIP,
		"Confirmations | challenge":                                       guard.ConfirmsPerChallenge,
		"Unsubscriptions | network":                                       guard.UnsubscribesPerIP,
	} {
		row := fmt.Sprintf("| %s | %d | %d |", what, limit.Burst, time.Minute/limit.Every)
		require.True(t, strings.Contains(page, row), "docs/security.md lacks the row %s", row)
	}
}
