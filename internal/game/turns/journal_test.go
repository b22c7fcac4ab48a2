package turns_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/game/play"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/removal"
)

func (g *game) journal(player int) play.Journal {
	return apitest.Into[play.Journal](g.players[player].Call("user.journal.get", g.with()))
}

func (g *game) note(player, planet int, text string) apitest.Answer {
	return g.players[player].Call("user.journal.note", g.with(object{"planet": planet, "text": text}))
}

func (g *game) journalRows() int {
	return dbtest.Value[int](g.t, g.Database, `SELECT (SELECT count(*) FROM planet_notes) + (SELECT count(*) FROM turns_seen)`)
}

func TestNotesArePrivateAndOnTheirAuthorsBudget(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	used := func() int64 {
		return apitest.Into[budget.Storage](g.players[1].Call("user.storage.get", nil)).UsedBytes
	}
	before, longest := used(), strings.Repeat("я", 500)

	g.note(1, 7, "A first thought").OK()
	g.note(1, 7, longest).OK()
	g.note(1, 3, " Two\nlines ").OK()
	g.note(1, 3, longest+"я").Refused("invalid_request", "500 characters")
	g.note(1, 0, "Nowhere").Refused("invalid_request", "planet")
	assert.Equal(t, []play.PlanetNote{{Planet: 3, Text: "Two\nlines"}, {Planet: 7, Text: longest}}, g.journal(1).Notes)
	assert.Empty(t, g.journal(0).Notes)
	assert.Equal(t, before+budget.OfNote(longest)+budget.OfNote("Two\nlines"), used())

	g.limit(g.players[1], "max_stored_megabytes", 0)
	g.note(1, 3, longest).Refused("limit_exceeded", "max_stored_megabytes")
	assert.Equal(t, "Two\nlines", g.journal(1).Notes[0].Text, "a refused note leaves the old one")
	g.note(1, 3, "").OK()
	g.note(1, 7, " ").OK()
	assert.Equal(t, before, used())
}

func TestAPlayerKeepsAThousandNotes(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	g.note(0, 1, "First").OK()
	g.Database.Exec(t, `INSERT INTO planet_notes SELECT game_id, user_id, generate_series(2, 1000), text FROM planet_notes`)
	g.note(0, 1001, "One more").Refused("limit_exceeded", "1000 notes")
	g.note(0, 1000, "Changed").OK()
}

func TestTheSeenTurnOnlyMovesOn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	assert.Nil(t, g.journal(0).SeenTurn)
	g.owner("user.journal.mark_seen", object{"turn": 1}).Refused("invalid_request", "turn")
	g.playAtDeadline()
	for _, turn := range []int{0, 1, 0} {
		g.owner("user.journal.mark_seen", object{"turn": turn}).OK()
	}
	assert.EqualValues(t, 1, *g.journal(0).SeenTurn)
	assert.Nil(t, g.journal(1).SeenTurn)
}

func TestAJournalGoesWithItsAccountAndItsGame(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	for i, player := range g.players {
		g.note(i, 1, "Mine").OK()
		player.Call("user.journal.mark_seen", g.with(object{"turn": 0})).OK()
	}
	g.players[1].Call("user.account.delete", nil).OK()
	for _, step := range []progress.RemovalStep{progress.EndMemberships, progress.CompleteRemoval} {
		require.NoError(t, removal.New(g.Env).Run(t.Context(), g.players[1].UserID, step))
	}
	assert.Equal(t, 2, g.journalRows())

	g.owner("lobby.game.cancel").OK()
	g.lookUntilDone()
	g.admin("admin.games.erase").OK()
	g.finishErasure()
	assert.Zero(t, g.journalRows())
}

func TestSimulator(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	player := w.NewUser()
	gunships := func(ships, guns int) object {
		return object{"ships": ships, "guns": guns, "gun_power": 10, "shields": 10, "weapons_tech": 1, "shields_tech": 1}
	}
	fight := func(ours ...object) apitest.Answer {
		return player.Call("user.battle.simulate", object{"ours": append([]object{}, ours...), "theirs": []object{{"ships": 3, "drive": 1}}})
	}
	assert.Equal(t, play.Verdict{Battles: 1000, Won: 1000, OursLeft: []float64{2}, TheirsLeft: []float64{0}},
		apitest.Into[play.Verdict](fight(gunships(2, 1))))
	assert.Equal(t, play.Verdict{Battles: 1000, OursLeft: []float64{1}, TheirsLeft: []float64{3}},
		apitest.Into[play.Verdict](fight(object{"ships": 1, "drive": 1})), "nobody has guns")

	fight().Refused("invalid_request", "ours", "100 squadrons")
	fight(gunships(1, 1), gunships(0, 1)).Refused("invalid_request", "squadron 2")
	fight(gunships(1, 0)).Refused("invalid_request", "legal design")
	fight(object{"ships": 1, "drive": 1, "cargo_mass": -1}).Refused("invalid_request", "squadron 1")
	fight(gunships(100_001, 1)).Refused("invalid_request", "100000 ships")
	fight(gunships(2, 1_000_000)).Refused("invalid_request", "1000000 guns")
}
