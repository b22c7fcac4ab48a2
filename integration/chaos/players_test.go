package chaos_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
)

const (
	turnSchedule = "@every 5s"
	callTimeout  = 5 * time.Second
)

// player gives its home world a new name with every order, so a report shows which order was played.
type player struct {
	*harness.Player
	game string
	home int

	orders    map[int][]attempt // by turn, in the order sent; refused ones are left out
	surprises []error           // answers that no fault excuses

	mu        sync.Mutex
	turnsSeen []int
}

// attempt is an order that was acknowledged, or whose fate the client never learnt.
type attempt struct {
	name         string
	acknowledged bool
}

type homeWorld struct {
	Number int
	Name   string
}

func seatPlayers(t *testing.T, c *cluster, games int) []*player {
	var players []*player
	for range games {
		host, guest := newPlayer(t, c), newPlayer(t, c)
		// Each game waits, paused, for the others, so that nobody is absent before the test begins.
		game := host.StartGame(t, harness.Object{"turn_schedule": turnSchedule}, guest.Player)
		host.Do(t, "lobby.game.pause", harness.Object{"game_id": game})
		for _, p := range []*player{host, guest} {
			p.game = game
			p.home = p.homeAt(t, 0).Number
			players = append(players, p)
		}
	}
	for i := 0; i < len(players); i += 2 {
		players[i].Do(t, "lobby.game.resume", harness.Object{"game_id": players[i].game})
	}
	return players
}

func newPlayer(t *testing.T, c *cluster) *player {
	session, err := c.newClient().SignInWithMailbox(harness.Context(t), c.inboxURL, harness.NewEmail())
	require.NoError(t, err)
	p := &player{Player: &harness.Player{Session: session, RaceName: fmt.Sprint("Race ", rand.Uint32())}, orders: map[int][]attempt{}}
	stream, err := session.Subscribe(t.Context(), "")
	require.NoError(t, err)
	go p.listen(t.Context(), stream)
	return p
}

func (p *player) listen(ctx context.Context, stream *client.Stream) {
	for {
		event, err := stream.Next(ctx)
		if err != nil {
			return
		}
		var ready struct{ Turn int }
		if event.Type == "game.turn.ready" && json.Unmarshal(event.Payload, &ready) == nil && ready.Turn > 0 {
			p.mu.Lock()
			p.turnsSeen = append(p.turnsSeen, ready.Turn)
			p.mu.Unlock()
		}
	}
}

func (p *player) seen() []int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return append([]int{}, p.turnsSeen...)
}

// homeAt finds the home world: the one planet that is first in the report of turn 0.
func (p *player) homeAt(t *testing.T, turn int) homeWorld {
	var report struct {
		MyPlanets []homeWorld `json:"my_planets"`
	}
	require.NoError(t, p.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": p.game, "turn": turn}, &report))
	require.NotEmpty(t, report.MyPlanets, "the race was removed by turn %d", turn)
	return report.MyPlanets[0]
}

// position is what the client believes is stored.
type position struct {
	Turn     int `json:"turn"`
	Revision int `json:"revision"`
}

func (p *player) orderUntil(ctx context.Context) {
	var at *position
	for serial := 1; pause(ctx, rand.N(time.Second)); serial++ {
		var err error
		if at == nil {
			at, err = p.catchUp(ctx)
		}
		if err == nil {
			err = p.order(ctx, at, fmt.Sprint("Order ", serial))
		}
		if err != nil {
			at = nil
		}
		if code := client.Code(err); err != nil && !outcomeUnknown(err) && code != "turn_already_closed" && code != "conflict" {
			p.surprises = append(p.surprises, err)
		}
	}
}

func (p *player) catchUp(ctx context.Context) (*position, error) {
	var game struct {
		CurrentTurn int `json:"current_turn"`
	}
	if err := call(ctx, p.Session, "lobby.game.get", harness.Object{"game_id": p.game}, &game); err != nil {
		return nil, err
	}
	var at position
	return &at, call(ctx, p.Session, "user.games.order.get", harness.Object{"game_id": p.game, "turn": game.CurrentTurn}, &at)
}

func (p *player) order(ctx context.Context, at *position, name string) error {
	turn := at.Turn
	err := call(ctx, p.Session, "user.games.order", harness.Object{
		"game_id": p.game, "turn": turn, "base_revision": at.Revision, "ready": rand.N(4) == 0,
		"commands": []harness.Object{{"rename_planet": harness.Object{"planet": p.home, "name": name}}},
	}, at)
	if err == nil || outcomeUnknown(err) {
		p.orders[turn] = append(p.orders[turn], attempt{name, err == nil})
	}
	return err
}

// call is not cut short by the end of the faults, only by its own time-out.
func call(ctx context.Context, session *client.Session, messageType string, request, response any) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), callTimeout)
	defer cancel()
	return session.Call(ctx, messageType, request, response)
}

// outcomeUnknown also covers the refusal of a request signed just before Redis came back empty.
func outcomeUnknown(err error) bool {
	return client.Temporary(err) || client.Code(err) == "deadline_exceeded" || client.Code(err) == "failed_precondition"
}

// pause reports whether ctx outlasted the wait.
func pause(ctx context.Context, wait time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(wait):
		return true
	}
}
