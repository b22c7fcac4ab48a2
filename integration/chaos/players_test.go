//go:build linux

package chaos_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
)

const (
	turnInterval = 5 * time.Second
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
	name                string
	ready, acknowledged bool
}

type homeWorld struct {
	Number int
	Name   string
}

// game is a private one, which its first player owns.
type game struct {
	id      string
	players [2]*player
}

func startGames(t *testing.T, s *site, count int) []*game {
	games := make([]*game, count)
	var starts []func()
	for i := range games {
		starts = append(starts, func() { games[i] = startPausedGame(t, s) })
	}
	// Each game waits, paused, for the others, so that nobody is absent before the test begins.
	for some := range slices.Chunk(starts, 4) {
		sideBySide(t, some...)
	}
	for _, g := range games {
		g.players[0].Do(t, "lobby.game.resume", harness.Object{"game_id": g.id})
	}
	return games
}

func startPausedGame(t *testing.T, s *site) *game {
	host, guest := newPlayer(t, s), newPlayer(t, s)
	g := &game{host.StartGame(t, harness.Object{"turn_schedule": fmt.Sprint("@every ", turnInterval)}, guest.Player), [2]*player{host, guest}}
	host.Do(t, "lobby.game.pause", harness.Object{"game_id": g.id})
	for _, p := range g.players {
		p.game = g.id
		p.home = p.homeAt(t, 0).Number
	}
	return g
}

func playersOf(games []*game) (players []*player) {
	for _, g := range games {
		players = append(players, g.players[:]...)
	}
	return players
}

func signIn(t *testing.T, s *site) *harness.Player {
	session, err := newClient(s.front.url()).SignInWithMailbox(harness.Context(t), s.inboxURL, harness.NewEmail())
	require.NoError(t, err)
	return &harness.Player{Session: session, RaceName: newRaceName()}
}

func newRaceName() string { return fmt.Sprint("Race ", rand.Uint32()) }

func newPlayer(t *testing.T, s *site) *player {
	p := &player{Player: signIn(t, s), orders: map[int][]attempt{}}
	stream, err := p.Subscribe(t.Context(), "")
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
	_, err := insist(calm(), p.Session, "user.games.report", harness.Object{"game_id": p.game, "turn": turn}, &report)
	require.NoError(t, err)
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
	for serial := 1; pause(ctx, thinkingTime()); serial++ {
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
		if err != nil && !outcomeUnknown(err) && !slices.Contains([]string{"turn_already_closed", "conflict", "game_paused"}, client.Code(err)) {
			p.surprises = append(p.surprises, err)
		}
	}
}

// thinkingTime is now and then long enough to miss a turn.
func thinkingTime() time.Duration {
	if rand.N(40) == 0 {
		return 2 * turnInterval
	}
	return rand.N(2 * time.Second)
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
	turn, ready := at.Turn, rand.N(3) == 0
	err := call(ctx, p.Session, "user.games.order", harness.Object{
		"game_id": p.game, "turn": turn, "base_revision": at.Revision, "ready": ready,
		"commands": []harness.Object{{"rename_planet": harness.Object{"planet": p.home, "name": name}}},
	}, at)
	if err == nil || outcomeUnknown(err) {
		p.orders[turn] = append(p.orders[turn], attempt{name, ready, err == nil})
	}
	return err
}

// call is not cut short by the end of the faults, only by its own time-out.
func call(ctx context.Context, session *client.Session, messageType string, request, response any) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), callTimeout)
	defer cancel()
	return session.Call(ctx, messageType, request, response)
}

// persist tries until it is done. Faults may keep anything from happening, so its patience runs only once they have ended.
func persist(faults context.Context, done func() bool) bool {
	giveUp := sync.OnceValue(func() time.Time { return time.Now().Add(harness.Patience) })
	for ; !done(); time.Sleep(retryInterval) {
		if faults.Err() != nil && time.Now().After(giveUp()) {
			return false
		}
	}
	return true
}

// calm is the context of faults that have ended.
func calm() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}

// insist repeats a call that is safe to repeat, until it has an answer.
func insist(faults context.Context, session *client.Session, messageType string, request, response any) (attempts int, err error) {
	persist(faults, func() bool {
		attempts++
		err = call(faults, session, messageType, request, response)
		return !outcomeUnknown(err)
	})
	return attempts, err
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
