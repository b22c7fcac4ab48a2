// Package fairplay plays seeded sequences in which owners, players and admins do random things,
// hostile ones included, between outages. It runs the real services on real Postgres, on a fake
// clock, and takes the place of the workflow. "Fair play" in docs/reliability.md says what it checks.
package fairplay

import (
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"

	"galaxy/internal/game/hosting"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/play"
	"galaxy/internal/game/start"
	"galaxy/internal/game/steering"
	"galaxy/internal/game/turns"
	"galaxy/internal/game/vote"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform"
	"galaxy/internal/platform/platformtest"
)

var (
	sequences = flag.Uint64("sequences", 200, "how many sequences to play")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first; each further one takes the next")
)

const (
	servers         = 2
	stepsInSequence = 16
)

func TestNobodyLosesATurn(t *testing.T) {
	seen := &tally{counts: map[string]int{}}
	t.Run("servers", func(t *testing.T) {
		for share := range uint64(servers) {
			t.Run(fmt.Sprint(share), func(t *testing.T) {
				t.Parallel()
				s := newServer(t)
				for seed := *firstSeed + share; seed < *firstSeed+*sequences; seed += servers {
					s.playSequence(seed, seen)
				}
			})
		}
	})
	t.Logf("%d sequences: %v", *sequences, seen.counts)
	if *sequences >= 200 && !t.Failed() {
		for _, event := range []string{
			"turn", "order played", "miss", "removal for absence", "grace", "change of seat", "change of owner", "hold for budget",
			"listed game", "vacant seat taken", "vote to pause", "vote to resume", "vote to extend", "vote to draw", "turn on vacation",
			"change of schedule", "earlier deadline",
		} {
			assert.Positive(t, seen.counts[event], "no sequence had a %s", event)
		}
	}
}

func (s *server) playSequence(seed uint64, seen *tally) {
	random := rand.New(rand.NewPCG(seed, 0))
	// Each seed begins at its own time of day, whatever was played before it.
	s.now = s.now.Truncate(24 * time.Hour).Add(24*time.Hour + time.Duration(random.IntN(86400))*time.Second)
	g := &game{server: s, seed: seed, random: random, seen: seen}
	g.begin()
	for range stepsInSequence {
		if g.over {
			break
		}
		g.takeStep()
	}
	g.checkItCanGoOn()
	if !g.over {
		g.rally(vote.Draw)
	}
	g.end()
}

// tally shows that the sequences reach what the checks are about.
type tally struct {
	mu     sync.Mutex
	counts map[string]int
}

func (t *tally) add(event string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.counts[event]++
}

// server is one installation, whose clock moves only when it is told to.
type server struct {
	t        *testing.T
	env      platform.Env
	now      time.Time
	database *pgx.Conn
	accounts *account.Service
	lobby    *lobby.Service
	play     *play.Service
	steering *steering.Service
	outages  *outage.Service
	hosting  *hosting.Service
	turns    *turns.Service
	starts   *start.Service
	votes    *vote.Service
}

func newServer(t *testing.T) *server {
	p := platformtest.New(t, platformtest.Settings{"BACKEND_LIMIT_ENGINE_SECONDS": "3600", "BACKEND_DATABASE_MAX_CONNS": "2"})
	s := &server{t: t, env: p.Env, now: time.Date(2030, time.January, 1, 0, 0, 0, 0, time.UTC), database: p.Database.Connect(t)}
	s.env.Now, s.env.Log = func() time.Time { return s.now }, slog.New(slog.DiscardHandler)
	s.accounts, s.lobby, s.play, s.steering = account.New(s.env), lobby.New(s.env), play.New(s.env), steering.New(s.env)
	s.outages, s.hosting = outage.New(s.env), hosting.New(s.env)
	s.turns = turns.New(s.env, s.hosting)
	s.votes = vote.New(s.env)
	s.starts = start.New(s.env, s.hosting, s.turns)
	return s
}
