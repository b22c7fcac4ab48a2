package integration_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"net/http"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"

	"galaxy/integration/harness"
	"galaxy/internal/delivery/webpush/webpushtest"
)

const decryptWithHTTPECE = `
	const [privateKey, authSecret] = process.argv.slice(1).map((hex) => Buffer.from(hex, 'hex'));
	const keys = require('node:crypto').createECDH('prime256v1');
	keys.setPrivateKey(privateKey);
	const body = require('node:fs').readFileSync(0);
	process.stdout.write(require('http_ece').decrypt(body, { version: 'aes128gcm', privateKey: keys, authSecret }));`

func TestWebPushOutlivesA429AndItsWorker(t *testing.T) {
	t.Parallel()
	service := webpushtest.Start(t)
	g := harness.Start(t, harness.Without("worker"), harness.WebPushTo(service))
	worker := g.StartRole(t, "worker")
	r := historyRecorder{t: t, temporal: g.TemporalClient(t), db: g.DB(t)}
	player := g.NewPlayer(t)
	gameID := player.StartGame(t, nil)
	browser := player.SubscribeToPush(t, service)
	attempts := func(n int) []webpushtest.Request {
		harness.Eventually(t, "an attempt", func() bool { return len(browser.Requests()) >= n })
		return browser.Requests()
	}

	service.Answer(func(w http.ResponseWriter, request *http.Request) {
		if len(browser.Requests()) == 1 {
			webpushtest.Reply(http.StatusTooManyRequests, "Retry-After", "3")(w, request)
			return
		}
		<-request.Context().Done()
	})
	require.Equal(t, http.StatusOK, g.Admin(t, http.MethodPost, "/runtimes/"+gameID+"/force-next-turn", nil, nil))
	early := attempts(2)
	assert.GreaterOrEqual(t, early[1].At.Sub(early[0].At), 3*time.Second)
	worker.Kill(t)
	output := worker.Output()
	service.Answer(nil)
	worker.Restart(t)
	delivered := attempts(3)[2]

	node := exec.CommandContext(harness.Context(t), "node", "--input-type=commonjs", "-e", decryptWithHTTPECE, hex.EncodeToString(browser.Key.Bytes()), hex.EncodeToString(browser.AuthSecret))
	node.Dir, node.Stdin, node.Stderr = "../web", bytes.NewReader(delivered.Body), t.Output()
	plain, err := node.Output()
	require.NoError(t, err)
	var message harness.Object
	require.NoError(t, json.Unmarshal(plain, &message))
	assert.Subset(t, message, harness.Object{"kind": "game.turn.ready", "game_id": gameID, "body": "Turn 1 is ready. See what has happened."})

	var config struct {
		Key string `json:"web_push_public_key"`
	}
	_, answer := harness.Get(t, g.Gateway+"/api/v1/public/config")
	require.NoError(t, json.Unmarshal([]byte(answer), &config))
	assert.Regexp(t, `^vapid t=\S+, k=`+config.Key+"$", delivered.Header.Get("Authorization"), "the api and a worker of its own have one key")

	workflowID := r.newest("WorkflowType = 'WebPush'")
	r.await("web-push-retried", workflowID, "", endsWith(enums.EVENT_TYPE_WORKFLOW_EXECUTION_COMPLETED))
	assert.Len(t, browser.Requests(), 3)
	history := workflowHistories(t, r.temporal, "WorkflowType = 'WebPush'")[workflowID]
	assert.Contains(t, history, "1 deferred (HTTP 429), 1 waiting; the next round is in")
	for _, text := range []string{history, output, worker.Output(), g.Output()} {
		assert.NotContains(t, text, browser.Path)
	}
}
