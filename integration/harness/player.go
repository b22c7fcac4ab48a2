package harness

import (
	"crypto/rand"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/client"
)

// Object is a JSON payload.
type Object = map[string]any

// Player is a signed-in device.
type Player struct {
	*client.Session
	Email, UserID string
	// RaceName is one that no other player has.
	RaceName string
}

// NewEmail returns an address that no other test uses.
func NewEmail() string { return strings.ToLower(rand.Text()[:12]) + "@example.com" }

// NewPlayer signs in a new account.
func (g *Galaxy) NewPlayer(tb testing.TB, options ...client.Option) *Player {
	tb.Helper()
	return g.SignIn(tb, NewEmail(), options...)
}

// SignIn signs in a new device, with the code from the local inbox.
func (g *Galaxy) SignIn(tb testing.TB, email string, options ...client.Option) *Player {
	tb.Helper()
	session, err := client.New(g.Gateway, options...).SignInWithMailbox(Context(tb), g.Mailbox, email)
	require.NoError(tb, err)
	player := &Player{Session: session, Email: email, RaceName: "R" + strings.ToLower(rand.Text()[:10])}
	player.UserID, _ = player.Do(tb, "user.account.get", nil)["user_id"].(string)
	return player
}

// Do makes a call that must succeed. For a typed answer or an error, use Call.
func (p *Player) Do(tb testing.TB, messageType string, request Object) Object {
	tb.Helper()
	if request == nil {
		request = Object{}
	}
	var response Object
	require.NoError(tb, p.Call(Context(tb), messageType, request, &response), messageType)
	return response
}

// StartGame takes a private game to turn 0 and returns its id. settings override those of
// lobby.game.create. By default a turn runs when everyone is ready, and no deadline falls within a test.
func (p *Player) StartGame(tb testing.TB, settings Object, guests ...*Player) string {
	tb.Helper()
	request := Object{"game_name": "Game of " + p.RaceName, "race_name": p.RaceName, "turn_schedule": "@every 24h"}
	if len(guests) == 0 {
		request["bots"] = 1
	}
	maps.Copy(request, settings)
	id, _ := p.Do(tb, "lobby.game.create", request)["game_id"].(string)
	game := Object{"game_id": id}
	p.Do(tb, "lobby.game.open_enrollment", game)
	for _, guest := range guests {
		code := p.Do(tb, "lobby.invite.create", game)["code"]
		guest.Do(tb, "lobby.invite.redeem", Object{"code": code, "race_name": guest.RaceName})
	}
	p.Do(tb, "lobby.game.ready_to_start", game)
	p.Do(tb, "lobby.game.start", game)
	Eventually(tb, "the game to start", func() bool {
		state := p.Do(tb, "lobby.game.get", game)
		require.NotEqual(tb, "start_failed", state["status"], "%v", state)
		return state["status"] != "starting"
	})
	return id
}

// AwaitTurn waits until the game has reached the turn or a later one.
func (p *Player) AwaitTurn(tb testing.TB, gameID string, turn int) {
	tb.Helper()
	Eventually(tb, fmt.Sprint("turn ", turn), func() bool {
		var game struct {
			CurrentTurn int `json:"current_turn"`
		}
		err := p.Call(Context(tb), "lobby.game.get", Object{"game_id": gameID}, &game)
		if !client.Temporary(err) {
			require.NoError(tb, err)
		}
		return err == nil && game.CurrentTurn >= turn
	})
}
