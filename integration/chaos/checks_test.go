//go:build linux

package chaos_test

import (
	"maps"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/deploy/mailbox"
	"galaxy/integration/harness"
	"galaxy/internal/game/hosting/container"
)

const (
	revocationLimit = 30 * time.Second
	// commitWindow is how long before a fault a relay may have accepted a mail whose commit the fault prevented.
	commitWindow = 2 * time.Second
)

func collect[Row any](t *testing.T, s *site, query string, args ...any) []Row {
	rows, _ := s.database.Query(t.Context(), query, args...)
	all, err := pgx.CollectRows(rows, pgx.RowToStructByPos[Row])
	require.NoError(t, err)
	return all
}

func column(t *testing.T, s *site, query string, args ...any) []string {
	rows, _ := s.database.Query(t.Context(), query, args...)
	all, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)
	return all
}

func currentTurns(t *testing.T, s *site) map[string]int {
	turns := map[string]int{}
	var game string
	var turn int
	rows, _ := s.database.Query(t.Context(), "SELECT game_id::text, current_turn FROM runtime_records WHERE status <> 'cancelled'")
	_, err := pgx.ForEachRow(rows, []any{&game, &turn}, func() error {
		turns[game] = turn
		return nil
	})
	require.NoError(t, err)
	return turns
}

// checkNoGameIsStuck asks for two more turns, so that one of them both opens and runs after the faults.
func checkNoGameIsStuck(t *testing.T, s *site, games []*game) {
	s.database.Reset()
	healed, before := time.Now(), currentTurns(t, s)
	for _, g := range games {
		harness.Eventually(t, "game "+g.id+" to play on", func() bool { return currentTurns(t, s)[g.id] >= before[g.id]+2 })
	}
	t.Logf("every game had played two more turns %s after the last fault", time.Since(healed).Round(time.Second))
}

// pauseGames stops the world for the checker, and returns each game's last turn.
func pauseGames(t *testing.T, s *site, games []*game) map[string]int {
	for _, g := range games {
		g.players[0].Do(t, "lobby.game.pause", harness.Object{"game_id": g.id})
	}
	harness.Eventually(t, "turns under way to end", func() bool {
		var busy bool
		require.NoError(t, s.database.QueryRow(t.Context(), "SELECT bool_or(status NOT IN ('running', 'cancelled')) FROM runtime_records").Scan(&busy))
		return !busy
	})
	return currentTurns(t, s)
}

func checkOrders(t *testing.T, players []*player, lastTurns map[string]int) {
	acknowledged, unknown := 0, 0
	for _, p := range players {
		assert.Empty(t, p.surprises, "game %s", p.game)
		name := p.homeAt(t, 0).Name
		for turn := range lastTurns[p.game] {
			// An acknowledgement rules out all that came before it. An order of unknown fate may have been stored.
			allowed := []string{name}
			for _, order := range p.orders[turn] {
				if order.acknowledged {
					allowed = nil
					acknowledged++
				} else {
					unknown++
				}
				allowed = append(allowed, order.name)
			}
			name = p.homeAt(t, turn+1).Name
			assert.Contains(t, allowed, name, "game %s played the wrong order in turn %d", p.game, turn)
		}
	}
	t.Logf("%d orders acknowledged, %d of unknown fate", acknowledged, unknown)
	assert.Greater(t, acknowledged, len(players))
}

func upTo(first, last int) []int {
	numbers := []int{}
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

func checkTurns(t *testing.T, s *site, lastTurns map[string]int) {
	total := 0
	for game, last := range lastTurns {
		var stored []int
		require.NoError(t, s.database.QueryRow(t.Context(), "SELECT array_agg(turn ORDER BY turn) FROM turns WHERE game_id = $1", game).Scan(&stored))
		assert.Equal(t, upTo(0, last), stored, "game %s", game)
		output, err := harness.Run(t, s.databaseSetting(), "verify", game)
		assert.NoError(t, err, "game %s: %s", game, output)
		total += last
	}
	t.Logf("%d turns in %d games", total, len(lastTurns))
}

func checkEvents(t *testing.T, players []*player, lastTurns map[string]int) {
	for _, p := range players {
		harness.Eventually(t, "the last turn's event", func() bool { return slices.Contains(p.seen(), lastTurns[p.game]) })
		assert.Equal(t, upTo(1, lastTurns[p.game]), p.seen(), "game %s", p.game)
	}
}

func checkMail(t *testing.T, s *site, crowd *visitors, incidents []incident) {
	require.NotEmpty(t, crowd.mailed)
	defer func() {
		if t.Failed() {
			t.Log("not sent:", column(t, s, "SELECT concat_ws(' ', recipient, kind, status, expires_at, last_error) FROM mail_deliveries WHERE status <> 'sent' AND user_id IS NULL"))
		}
	}()
	doubled := 0
	for _, address := range crowd.mailed {
		harness.Eventually(t, "the mail to "+address, func() bool { return len(s.inbox.Messages(address)) > 0 })
		all := s.inbox.Messages(address)
		code := all[len(all)-1].Subject // Whoever has joined a game gets other mail too.
		copies := slices.DeleteFunc(all, func(m mailbox.Message) bool { return m.Subject != code })
		for _, earlier := range copies[1:] {
			doubled++
			assert.Equal(t, copies[0].MessageID, earlier.MessageID)
			assert.True(t, slices.ContainsFunc(incidents, func(i incident) bool {
				return !i.sparesMail && earlier.ReceivedAt.After(i.from.Add(-commitWindow)) && earlier.ReceivedAt.Before(i.to)
			}), "a mail accepted at %s, with no fault near, was sent again", earlier.ReceivedAt)
		}
	}
	t.Logf("%d mails, %d second copies", len(crowd.mailed), doubled)
}

func checkRevocations(t *testing.T, crowd *visitors) {
	require.NotEmpty(t, crowd.survivals)
	longest := slices.Max(crowd.survivals)
	assert.LessOrEqual(t, longest, revocationLimit)
	t.Logf("%d revocations; a device was served at most %s after its own", len(crowd.survivals), longest.Round(time.Millisecond))
}

func checkContainers(t *testing.T, c *cluster, lastTurns map[string]int) {
	games := slices.Sorted(maps.Keys(lastTurns))
	harness.Eventually(t, "one container for each game", func() bool {
		var served []string
		for _, engine := range c.containers(t) {
			served = append(served, engine.Labels[container.GameLabel])
		}
		slices.Sort(served)
		return slices.Equal(games, served)
	})
	for _, game := range games {
		require.Equal(t, http.StatusOK, c.Admin(t, "POST", "/games/"+game+"/cancel", nil, nil))
	}
	harness.Eventually(t, "the containers of cancelled games to go", func() bool { return len(c.containers(t)) == 0 })
}
