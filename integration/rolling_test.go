package integration_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/client"
	"galaxy/integration/harness"
)

func TestARollingRestartLosesNoRequestThatIsRetried(t *testing.T) {
	t.Parallel()
	g := harness.Start(t, harness.Without("gateway", "api", "worker"))
	var roles []*harness.Role
	for _, name := range []string{"api", "api", "worker", "worker", "gateway", "gateway"} {
		roles = append(roles, g.StartRole(t, name))
	}
	game := startRenamingGame(t, g)

	// This client tries a failed request only once more, on the other gateway.
	device := g.NewPlayer(t).Device()
	gateways := []*client.Session{client.New(roles[4].URL).Resume(device), client.New(roles[5].URL).Resume(device)}
	restarted := make(chan struct{})
	var writing sync.WaitGroup
	defer writing.Wait()
	defer close(restarted)
	writing.Go(func() {
		for serial := 0; ; serial++ {
			select {
			case <-restarted:
				assert.Positive(t, serial)
				return
			default:
			}
			change, saved := harness.Object{"display_name": fmt.Sprint("Name ", serial)}, harness.Object{}
			err := gateways[serial%2].Call(t.Context(), "user.profile.update", change, &saved)
			if client.Temporary(err) {
				err = gateways[(serial+1)%2].Call(t.Context(), "user.profile.update", change, &saved)
			}
			if !assert.NoError(t, err) || !assert.Subset(t, saved, change) {
				return
			}
		}
	})

	for _, role := range roles {
		game.order(t, game.players[0])
		role.Restart(t)
		game.order(t, game.players[1])
		game.awaitNextTurn(t)
	}
	game.requireEveryOrderPlayedOnce(t, g)
}
