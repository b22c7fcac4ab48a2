package integration_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"

	"galaxy/client"
	"galaxy/integration/harness"
	"galaxy/internal/base/paging"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/email/emailtest"
)

func TestMailOutlivesItsRelayAndItsWorker(t *testing.T) {
	const mails = 100
	relay := &emailtest.Relay{Address: harness.FreeAddress(t)}
	g := harness.Start(t, harness.Without("worker"),
		harness.Env("BACKEND_SMTP_URL=smtp://"+relay.Address, "BACKEND_SMTP_TIMEOUT=10s", "BACKEND_AUTH_CODE_TTL=1h"))
	worker := g.StartRole(t, "worker")
	deliveries := func(status string) []email.Delivery {
		var list paging.List[email.Delivery]
		require.Equal(t, http.StatusOK, g.Admin(t, http.MethodGet, "/mail/deliveries?limit=200&status="+status, nil, &list))
		return list.Items
	}

	visitor := client.New(g.Gateway)
	for i := range mails {
		_, err := visitor.SendEmailCode(harness.Context(t), fmt.Sprintf("reader%d@example.com", i))
		require.NoError(t, err)
	}
	// Ten at a time, so that a busy machine is not taken for a stuck queue.
	awaitAll := func(status string) {
		for count := 10; count <= mails; count += 10 {
			harness.Eventually(t, fmt.Sprint(count, " mails to be ", status), func() bool { return len(deliveries(status)) >= count })
		}
	}
	awaitAll("retrying")
	worker.Kill(t)
	relay.Start(t)
	worker.Restart(t)
	awaitAll("sent")

	// Once no workflow runs, nothing is left that could send a second copy.
	temporal, sent := g.TemporalClient(t), deliveries("sent")
	for _, delivery := range sent {
		var result string
		require.NoError(t, temporal.GetWorkflow(harness.Context(t), "mail/"+delivery.DeliveryID.String(), "").Get(harness.Context(t), &result))
		assert.Equal(t, "sent", result)
		require.Len(t, relay.Messages(delivery.Recipient), 1)
	}
	assert.Len(t, relay.Messages(""), mails)

	// What the Temporal UI shows of the oldest: each retry in words, and nothing private.
	oldest := sent[mails-1]
	var summaries, everything []string
	history := temporal.GetWorkflowHistory(harness.Context(t), "mail/"+oldest.DeliveryID.String(), "", false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT)
	for history.HasNext() {
		event, err := history.Next()
		require.NoError(t, err)
		if everything = append(everything, event.String()); event.GetEventType() == enums.EVENT_TYPE_TIMER_STARTED {
			summaries = append(summaries, string(event.GetUserMetadata().GetSummary().GetData()))
		}
	}
	require.NotEmpty(t, summaries)
	assert.Contains(t, summaries[0], "attempt 1 was unreachable; the next attempt is in")
	for _, text := range []string{strings.Join(everything, "\n"), worker.Output(), g.Output()} {
		assert.NotContains(t, text, "@example.com")
		assert.NotContains(t, text, relay.Messages(oldest.Recipient)[0].Subject)
	}
	_, metrics := harness.Get(t, worker.Metrics+"/metrics")
	assert.Contains(t, metrics, fmt.Sprintf(`galaxy_mail_attempts_total{outcome="sent"} %d`, mails))
}

func TestAGameIsAnnouncedByMailThatOneClickSwitchesOff(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	player := g.NewPlayer(t)
	gameID := player.StartGame(t, nil)
	letter := g.AwaitMail(t, player.Email, "has begun")
	assert.Contains(t, letter.Text, g.Gateway+"/games/"+gameID+"/play")
	assert.Contains(t, fmt.Sprint(player.Do(t, "user.notifications.list", nil)), "game.started")

	response, err := http.PostForm(strings.Trim(letter.Headers["List-Unsubscribe"], "<>"), map[string][]string{"List-Unsubscribe": {"One-Click"}})
	require.NoError(t, err)
	defer response.Body.Close()
	assert.Equal(t, http.StatusOK, response.StatusCode)
	assert.Equal(t, false, player.Do(t, "user.account.get", nil)["optional_mail"])
}
