package turns_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/engine/archive"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/story"
	"galaxy/internal/game/vote"
	"galaxy/internal/platform/wake"
)

func (g *game) cast(player int, motion vote.Motion, yes bool) apitest.Answer {
	g.t.Helper()
	return g.players[player].Call("lobby.vote.cast", g.with(object{"motion": motion, "yes": yes}))
}

// agree casts the players' yeses, and reports whether the last carried the vote. No earlier one may.
func (g *game) agree(motion vote.Motion, players ...int) (carried bool) {
	g.t.Helper()
	for _, player := range players {
		require.False(g.t, carried, "the vote was carried before player %d cast", player)
		carried = apitest.Into[vote.Outcome](g.cast(player, motion, true)).Carried
	}
	return carried
}

func (g *game) agenda(player int) vote.Agenda {
	g.t.Helper()
	return apitest.Into[vote.Agenda](g.players[player].Call("lobby.vote.list", g.with()))
}

func TestAPauseByVoteEndsByItselfAndCostsNobodyTheTurn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	g.order(0, 0, false, g.rename(0, "Kept")).OK()
	require.False(t, g.agree(vote.Pause, 1, 1))
	assert.Equal(t, []string{"game.vote.opened"}, g.mail(2))
	assert.Empty(t, g.events(1, "game.vote.opened"), "its caller is not asked")
	g.takeWakeUps()
	require.True(t, g.agree(vote.Pause, 2))
	assert.Equal(t, 1, g.takeWakeUps())
	g.order(0, 0, false).Refused("game_paused")

	paused := g.look()
	end := *apitest.Into[lobby.Game](g.owner("lobby.game.get")).PausedUntil
	assert.WithinDuration(t, g.Env.Now().Add(3*time.Hour), end, time.Minute)
	assert.True(t, end.Equal(paused.WakeAt))
	assert.Contains(t, paused.Words(), "Paused at turn 0 by a vote, until ")
	assert.Equal(t, "Resume turn 0: its pause by vote is over", paused.Purpose(nil))

	g.advanceTo(end.Add(2 * time.Minute))
	pending, err := g.worker.Pending(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []wake.Pending{{Target: wake.Game.For(g.id), Overdue: true}}, pending, "the safety net makes up for a lost timer")
	resumed := g.look()
	assert.Equal(t, story.Open, resumed.State)
	assert.WithinDuration(t, g.Env.Now().Add(time.Hour), resumed.Deadline, time.Minute)
	assert.NotContains(t, g.lobby(), "paused_until")
	assert.Len(t, g.events(0, "game.deadline.moved"), 1)
	g.playAtDeadline()
	assert.Equal(t, "Kept", g.planetName(0, 1))
}

func TestNoPlayerCarriesAVoteAlone(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, object{"bots": 2, "bot_after_misses": 1})
	alone := func(why string) {
		for _, motion := range []vote.Motion{vote.Pause, vote.Extend, vote.Draw} {
			assert.False(t, g.agree(motion, 0, 0), "%s, %s", motion, why)
		}
	}
	alone("in a duel")
	g.order(0, 0, false).OK()
	g.playAtDeadline()
	alone("with an absent rival")

	require.True(t, g.agree(vote.Pause, 1))
	assert.False(t, g.agree(vote.Resume, 0), "or one could resume behind the back of a rival who trusted the pause")
	g.players[1].Call("lobby.membership.leave", g.with()).OK()
	assert.False(t, g.agree(vote.Draw, 0), "with the rival gone")
	assert.True(t, g.agree(vote.Resume, 0), "the last player can lift a pause")
	g.cast(0, vote.Pause, true).Refused("conflict", "two players")
	assert.Empty(t, g.agenda(0).Motions)
}

func TestThoseWhoAreAwayHoldUpNoPauseAndAreNeededForADraw(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(4, nil)
	require.False(t, g.agree(vote.Extend, 0, 1), "two of four are no majority")
	g.vacation(3, 24*time.Hour, false).OK()
	g.cast(3, vote.Extend, false).OK()
	require.False(t, g.agree(vote.Extend, 0), "whoever votes counts")
	assert.True(t, g.agree(vote.Pause, 0, 1))
	assert.False(t, g.agree(vote.Draw, 0, 1, 2))

	g.Database.Exec(t, "UPDATE seats SET alive = false WHERE race_index = 3")
	g.cast(3, vote.Draw, true).Refused("forbidden", "alive")
	assert.True(t, g.agree(vote.Draw, 0))
}

func TestBallotsFollowTheSeatsAndNobodysLeavingDecides(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	require.False(t, g.agree(vote.Draw, 0, 1))
	g.players[1].Call("lobby.membership.leave", g.with()).OK()
	g.players[1] = g.invite()
	assert.False(t, g.agree(vote.Draw, 2), "the newcomer is not bound by the leaver's yes")

	g.owner("lobby.membership.remove", object{"user_id": g.players[1].UserID}).OK()
	assert.Equal(t, story.Open, g.look().State)
	g.cast(2, vote.Draw, false).OK()
	g.cast(0, vote.Draw, false).OK()
	assert.Empty(t, g.agenda(0).Items, "a vote that nobody wants is over")
}

func TestAVoteLapsesAndALateBallotCallsNoOther(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.agree(vote.Extend, 0)
	g.agree(vote.Draw, 0)
	g.playAtDeadline()
	open := g.agenda(1).Items
	require.Len(t, open, 1, "more time was asked for the turn that has run")
	assert.Equal(t, vote.Vote{VoteID: open[0].VoteID, Motion: vote.Draw, ClosesAt: open[0].ClosesAt, For: []string{g.report(0, 0).Race}, Against: []string{}, Needed: 2}, open[0])

	g.advanceTo(open[0].ClosesAt)
	g.players[1].Call("lobby.vote.cast", g.with(object{"motion": "draw", "yes": true, "vote_id": open[0].VoteID})).Refused("conflict", "closed")
	g.cast(1, vote.Draw, false).OK()
	assert.Empty(t, g.agenda(1).Items)
	assert.False(t, g.agree(vote.Draw, 1))
}

func TestVotesDelayATurnOnlySoOften(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	deadline := g.look().Deadline
	require.True(t, g.agree(vote.Extend, 0, 1))
	assert.WithinDuration(t, deadline.Add(time.Hour), g.look().Deadline, time.Millisecond)
	for range 2 {
		require.True(t, g.agree(vote.Pause, 0, 1))
		require.True(t, g.agree(vote.Resume, 0, 1))
	}
	g.cast(1, vote.Pause, true).Refused("conflict", "3 times")
	g.cast(1, vote.Extend, true).Refused("conflict", "3 times")
	g.playAtDeadline()
	assert.True(t, g.agree(vote.Extend, 1, 0))
}

func TestCallingVotesHasABudget(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	for range 3 {
		g.cast(1, vote.Draw, true).OK()
		g.cast(2, vote.Draw, false).OK()
		g.cast(1, vote.Draw, false).OK()
	}
	g.cast(1, vote.Draw, true).Refused("rate_limited", "3 times a day")
	assert.Len(t, g.events(0, "game.vote.opened"), 3)

	g.limit(g.players[2], "max_stored_megabytes", 0)
	g.cast(2, vote.Pause, true).Refused("limit_exceeded", "max_stored_megabytes")
	assert.True(t, g.agree(vote.Pause, 1, 2), "a ballot is free")
}

func TestAVoteLiftsAnOwnersPauseButNoAdmins(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	g.agree(vote.Pause, 1)
	g.owner("lobby.game.pause").OK()
	assert.Empty(t, g.agenda(1).Items)
	require.True(t, g.agree(vote.Resume, 1, 2))

	require.True(t, g.agree(vote.Pause, 1, 2))
	end := g.look().WakeAt
	g.agree(vote.Draw, 0, 1)
	g.admin("admin.games.force_stop").OK()
	g.cast(1, vote.Resume, true).Refused("forbidden", "only an admin")
	g.cast(2, vote.Draw, true).Refused("forbidden", "only an admin")
	g.cast(1, vote.Draw, false).OK()
	g.advanceTo(end)
	g.look()
	assert.Equal(t, "force_stop", g.lobby()["pause_cause"], "the vote's timer lifts no force-stop")
}

func TestADrawnGameIsFinishedLikeAnyOther(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, object{"bots": 1})
	g.playAtDeadline()
	g.order(0, 1, false, g.rename(0, "Never")).OK()
	g.Database.Exec(t, "UPDATE seats SET planets = planets + 1, population = population + 1 WHERE race_index = 1")
	g.agree(vote.Pause, 0)

	var racing sync.WaitGroup
	carried := make([]bool, 3)
	for player := range carried {
		racing.Go(func() { carried[player] = g.agree(vote.Draw, player) })
	}
	racing.Wait()
	require.Len(t, slices.DeleteFunc(carried, func(did bool) bool { return !did }), 1)

	assert.Equal(t, "The game is drawn, at turn 1.", g.look().Words())
	assert.Subset(t, g.lobby(), object{"status": "finished", "drawn": true, "runtime_status": "finished"})
	assert.Len(t, g.events(2, "game.finished"), 1)
	assert.Len(t, g.events(1, "lobby.race_name.pending"), 1)
	assert.Empty(t, dbtest.Column[string](t, g.Database, "SELECT motion FROM votes UNION ALL SELECT race_name FROM race_name_reservations"))
	g.order(0, 1, false).Refused("conflict", "finished")
	g.cast(0, vote.Pause, true).Refused("conflict", "finished")

	assert.NoError(t, g.verify())
	whole, accept := g.archive(1), func(*archive.Replay) error { return nil }
	assert.NoError(t, whole.Verify(t.Context(), accept))
	whole.Drawn = false
	assert.ErrorContains(t, whole.Verify(t.Context(), accept), "the game goes on")
	g.admin("admin.games.erase").OK()
}
