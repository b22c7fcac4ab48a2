//go:build linux

package chaos_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

const (
	outageSilence = 5 * time.Second
	// unnoticed is how long a silence lasts before a worker can tell it from the pause between two reports.
	unnoticed = outageSilence / 2
	// clockError allows for a node that read Postgres's clock over a delayed link.
	clockError = time.Second
)

// installWitness has Postgres note each cutoff by its own clock, which no fault moves, and each silence of the gateways.
func installWitness(t *testing.T, s *site) {
	_, err := s.database.Exec(t.Context(), `
		CREATE SCHEMA witness;
		CREATE TABLE witness.cutoffs (game text, turn integer, cause text, deadline timestamptz, missed text[], at timestamptz);
		CREATE TABLE witness.silences (began timestamptz, ended timestamptz);

		CREATE FUNCTION witness.note_cutoff() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			INSERT INTO witness.cutoffs VALUES (NEW.game_id, NEW.current_turn, NEW.cause, NEW.next_turn_at,
				ARRAY(SELECT race_name FROM seats WHERE game_id = NEW.game_id AND race_index = ANY (NEW.frozen_missed)), clock_timestamp());
			RETURN NULL;
		END $$;
		CREATE TRIGGER witness AFTER UPDATE ON runtime_records
		FOR EACH ROW WHEN (OLD.cut_off_at IS NULL AND NEW.cut_off_at IS NOT NULL) EXECUTE FUNCTION witness.note_cutoff();

		CREATE FUNCTION witness.note_silence() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			INSERT INTO witness.silences VALUES (OLD.reported_at, NEW.reported_at);
			RETURN NULL;
		END $$;
		CREATE TRIGGER witness AFTER UPDATE ON gateway_pulse
		FOR EACH ROW WHEN (NEW.reported_at - OLD.reported_at > '`+outageSilence.String()+`') EXECUTE FUNCTION witness.note_silence()`)
	require.NoError(t, err)
}

// awaitOutage fails unless the gateways' reports stop, and for long enough to make an outage.
func awaitOutage(t *testing.T, s *site) {
	var last time.Time
	since := time.Now()
	harness.Eventually(t, "the platform to notice that it is out", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var reported time.Time
		if s.database.QueryRow(ctx, "SELECT reported_at FROM gateway_pulse").Scan(&reported) == nil && !reported.Equal(last) {
			last, since = reported, time.Now()
		}
		return pause(t.Context(), 200*time.Millisecond) && time.Since(since) > outageSilence+2*time.Second
	})
}

type cutoff struct {
	Turn         int
	Cause        string
	Deadline, At time.Time
	Missed       []string
}

type silence struct{ Began, Ended time.Time }

func checkFairPlay(t *testing.T, s *site, games []*game) {
	outages := collect[silence](t, s, "SELECT began + $1, ended FROM witness.silences", unnoticed)
	causes, misses := map[string]int{}, 0
	for _, g := range games {
		var before cutoff
		for _, cut := range collect[cutoff](t, s, "SELECT turn, cause, deadline, at, missed FROM witness.cutoffs WHERE game = $1 ORDER BY at", g.id) {
			if cut.Cause == "deadline" {
				checkDeadline(t, g, before.At, cut, outages)
			}
			for _, p := range g.players {
				checkTreatment(t, p, cut)
			}
			causes[cut.Cause]++
			misses, before = misses+len(cut.Missed), cut
		}
	}
	t.Logf("%d outages; %d turns at their deadline and %d early; %d misses", len(outages), causes["deadline"], causes["early"], misses)
	assert.Positive(t, causes["deadline"])
}

func checkDeadline(t *testing.T, g *game, lastCutoff time.Time, cut cutoff, outages []silence) {
	assert.Less(t, cut.Deadline.Sub(cut.At), clockError, "turn %d of game %s ran before its deadline", cut.Turn, g.id)
	open := cut.Deadline.Sub(lastCutoff)
	for _, out := range outages {
		assert.False(t, cut.Deadline.After(out.Began) && cut.Deadline.Before(out.Ended),
			"turn %d of game %s ran although its deadline, %s, fell in an outage", cut.Turn, g.id, cut.Deadline)
		from := slices.MaxFunc([]time.Time{out.Began, lastCutoff}, time.Time.Compare)
		open -= max(0, slices.MinFunc([]time.Time{out.Ended, cut.Deadline}, time.Time.Compare).Sub(from))
	}
	assert.GreaterOrEqual(t, open, turnInterval*4/10, "turn %d of game %s was too short", cut.Turn, g.id)
}

func checkTreatment(t *testing.T, p *player, cut cutoff) {
	sent := p.orders[cut.Turn]
	if cut.Cause != "deadline" {
		assert.True(t, slices.ContainsFunc(sent, func(a attempt) bool { return a.ready }), "turn %d of game %s did not wait for %s", cut.Turn, p.game, p.RaceName)
	}
	if slices.Contains(cut.Missed, p.RaceName) {
		assert.False(t, slices.ContainsFunc(sent, func(a attempt) bool { return a.acknowledged }), "%s sent an order, and missed turn %d of game %s", p.RaceName, cut.Turn, p.game)
	}
}
