package turns_test

import (
	"crypto/rand"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/engine/engineapi"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/story"
	"galaxy/internal/identity/budget"
)

// junk is an order of about that many bytes, all of whose commands fail.
func junk(bytes int) []object {
	commands := make([]object, bytes/1000)
	for i := range commands {
		commands[i] = renaming(1<<30, fmt.Sprintf("%x", randomBytes(470)))
	}
	return commands
}

func randomBytes(n int) []byte {
	random := make([]byte, n)
	_, _ = rand.Read(random)
	return random
}

func storageOf(user *apitest.Caller) budget.Storage {
	return apitest.Into[budget.Storage](user.Call("user.storage.get", nil))
}

// stored is what the games' tables really hold.
func (w *world) stored() (bytes int64) {
	for _, table := range []string{"turns", "reports", "battles", "orders"} {
		bytes += dbtest.Value[int64](w.t, w.Database, "SELECT coalesce(sum(pg_column_size(t.*)), 0)::bigint FROM "+table+" t")
	}
	return bytes
}

func TestNoLoopStoresMoreThanTheBudget(t *testing.T) {
	t.Parallel()
	for name, loop := range map[string]struct{ bots, orderBytes int }{"huge orders": {1, 300_000}, "many bots": {40, 0}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			g := newWorld(t, settings{"BACKEND_LIMIT_STORED_MEGABYTES": "2"}).startGame(1, object{"bots": loop.bots})
			turn, answer := 0, g.order(0, 0, true, junk(loop.orderBytes)...)
			for answer.Code() == "ok" && turn < 100 {
				turn = int(g.look().Turn)
				answer = g.order(0, turn, true, junk(loop.orderBytes)...)
			}
			answer.Refused("limit_exceeded", "max_stored_megabytes", "erase", "admin")
			assert.Greater(t, turn, 1)
			assert.LessOrEqual(t, g.stored(), storageOf(g.players[0]).UsedBytes)
			assert.LessOrEqual(t, storageOf(g.players[0]).UsedBytes, int64(2_000_000))
			g.order(0, turn, false).OK()

			g.owner("lobby.game.erase").Refused("conflict", "cancel it first")
			g.owner("lobby.game.cancel").OK()
			assert.Greater(t, storageOf(g.players[0]).UsedBytes, int64(1_000_000), "a cancelled game still counts")
			g.owner("lobby.game.erase").OK()
			assert.Zero(t, storageOf(g.players[0]).UsedBytes)
			g.finishErasure()
			assert.Zero(t, g.stored())
			assert.Equal(t, story.Over, g.look().State)
		})
	}
}

func TestAGameWithoutRoomIsHeldAndGoesOnWithGraceWhenThereIsSome(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 2})
	g.order(0, 0, false, g.rename(0, "Kept")).OK()
	g.limit(g.players[0], "max_stored_megabytes", 0)
	for range 2 {
		g.Advance(2 * time.Hour)
		plan := g.look()
		assert.Equal(t, []any{story.Held, story.OverBudget, int32(0)}, []any{plan.State, plan.Reason, plan.Turn})
	}
	assert.Equal(t, true, g.lobby()["over_budget"])
	assert.Equal(t, []string{"game.over_budget"}, g.mail(0))

	g.takeWakeUps()
	g.limit(g.players[0], "max_stored_megabytes", 5)
	require.Equal(t, 1, g.takeWakeUps())
	assert.Zero(t, g.look().Turn)
	assert.Nil(t, g.lobby()["over_budget"])
	assert.EqualValues(t, 1, g.playAtDeadline().Turn)
	assert.Equal(t, "Kept", g.planetName(0, 1))
}

func TestAnOwnersBudgetCostsNoOtherPlayerATurn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.limit(g.players[0], "max_stored_megabytes", 0)
	before := storageOf(g.players[0]).UsedBytes
	g.order(0, 0, true, junk(20_000)...).Refused("limit_exceeded", "max_stored_megabytes")
	g.order(0, 0, true).OK()
	g.order(1, 0, true).OK()
	assert.EqualValues(t, 1, g.look().Turn)
	assert.Equal(t, before, storageOf(g.players[0]).UsedBytes)
	assert.Positive(t, storageOf(g.players[1]).UsedBytes)
}

func TestALargeOrderInAnothersGameIsItsAuthorsAndCountsOnce(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	before := storageOf(g.players[0]).UsedBytes
	for range 3 {
		g.order(1, 0, false, junk(100_000)...).OK()
	}
	assert.InDelta(t, 200_000, storageOf(g.players[1]).UsedBytes, 10_000)
	g.order(1, 0, false).OK()
	assert.Zero(t, storageOf(g.players[1]).UsedBytes)

	g.order(1, 0, false, junk(100_000)...).OK()
	g.playAtDeadline()
	assert.Less(t, storageOf(g.players[0]).UsedBytes-before, int64(20_000))
}

func TestAGalaxyForWhichThereIsNoRoomDoesNotStart(t *testing.T) {
	t.Parallel()
	g := newWorld(t).queueGame(1, object{"bots": 3})
	g.limit(g.players[0], "max_stored_megabytes", 0)
	require.Equal(t, story.Failed, g.start())
	assert.Contains(t, g.lobby()["start_failure"], "max_stored_megabytes")
	assert.Zero(t, g.stored())
	assert.Empty(t, g.adminNotices("runtime.start_failed"))
}

func TestAGameFromBeforeBudgetsIsNotStopped(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	g.Database.Exec(t, "UPDATE games SET paid_by = 'nobody'")
	g.limit(g.players[0], "max_stored_megabytes", 0)
	g.order(0, 0, true).OK()
	assert.EqualValues(t, 1, g.look().Turn)
}

func TestTheMembersOfALargeGameShareWhatAnEngineCanPlay(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 249, "max_players": 1})
	g.Database.Exec(t, `WITH crowd AS (
			INSERT INTO accounts SELECT (jsonb_populate_record(a, jsonb_build_object(
				'user_id', gen_random_uuid(), 'user_name', 'crowd-' || n, 'email', n || '@example.org'))).*
			FROM accounts a, generate_series(1, 249) n RETURNING user_id, user_name)
		UPDATE seats SET user_id = crowd.user_id FROM crowd WHERE user_name = 'crowd-' || race_index`)
	g.order(0, 0, false, junk(2_000_000)...).Refused("invalid_request", "at most 268435 bytes")
	g.order(0, 0, false, junk(260_000)...).OK()
}

func TestEngineTimeSlowsItsOwnAccountAndCostsNoTurn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	enginetime.Of(g.Env, g.players[0].UserID).Charge(time.Minute)
	draft := g.with(object{"turn": 0, "commands": []object{}})
	g.players[0].Call("user.games.preview", draft).Refused("rate_limited", "max_engine_seconds_per_hour", "try again in")
	g.order(0, 0, false, junk(100_000)...).Refused("rate_limited")
	g.players[1].Call("user.games.preview", draft).OK()
	g.order(0, 0, true).OK()
	g.order(1, 0, true).OK()

	plan := g.look()
	require.Zero(t, plan.Turn, "an early turn waits for its owner's engine time")
	require.True(t, plan.WakeAt.Before(plan.Deadline))
	assert.Equal(t, "Play turn 0 early, now that there is engine time", plan.Purpose(nil))
	g.advanceTo(plan.WakeAt.Add(time.Minute))
	require.EqualValues(t, 1, g.look().Turn)

	enginetime.Of(g.Env, g.players[0].UserID).Charge(time.Hour)
	assert.EqualValues(t, 2, g.playAtDeadline().Turn, "a deadline does not")
}

func TestOneAccountsLargeTurnsQueueWhileASmallOnePasses(t *testing.T) {
	t.Parallel()
	w, host := newScriptedWorld(t)
	first, second, small := w.startGame(1, object{"bots": 31}), w.startGame(1, object{"bots": 31}), w.startGame(2, nil)
	w.Database.Exec(t, "UPDATE games SET owner_user_id = $1 WHERE game_id = $2", first.players[0].UserID, second.id)
	w.Advance(time.Hour)
	host.during(engineapi.PathTurn, func() {
		assert.Equal(t, story.Queued, second.look().State)
		assert.EqualValues(t, 1, small.look().Turn)
	})
	assert.EqualValues(t, 1, first.look().Turn)
	assert.EqualValues(t, 1, second.look().Turn)
}

func TestAGameThatHasPassedOnIsSharedAndGoesOnWhileAllAreAway(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	g.owner("lobby.game.hand_over", object{"user_id": g.players[1].UserID}).OK()
	g.playAtDeadline()
	share := storageOf(g.players[2]).UsedBytes
	assert.Positive(t, share)
	assert.Equal(t, share, storageOf(g.players[1]).UsedBytes)

	assert.EqualValues(t, 2, g.playAtDeadline().Turn)
	assert.Equal(t, share, storageOf(g.players[2]).UsedBytes)
	assert.Greater(t, storageOf(g.players[1]).UsedBytes, share)

	g.Database.Exec(t, "UPDATE storage_charges SET bytes = 50e6, carried_bytes = 50e6 WHERE user_id = $1", g.players[1].UserID)
	assert.Equal(t, story.OverBudget, g.playAtDeadline().Reason, "an heir who is away pays a tenth of their budget at most")
	g.takeWakeUps()
	g.order(2, 2, false).OK()
	require.Equal(t, 1, g.takeWakeUps())
	assert.Equal(t, story.Open, g.look().State)
}

func TestAPublicGamesEarlyTurnsAreItsPlayersAndItsScheduleIsFree(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	g.Database.Exec(t, "UPDATE games SET owner_user_id = NULL")
	before := storageOf(g.players[0]).UsedBytes
	g.order(0, 0, true).OK()
	require.EqualValues(t, 1, g.look().Turn)
	assert.Greater(t, storageOf(g.players[0]).UsedBytes, before)

	g.limit(g.players[0], "max_stored_megabytes", 0)
	g.order(0, 1, true).Refused("limit_exceeded")
	assert.EqualValues(t, 2, g.playAtDeadline().Turn)
}

func TestAnOwnerCannotHushUpAResumeByUsingUpTheirMail(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	for range 5 {
		g.owner("lobby.game.extend_deadline", object{"minutes": 1}).OK()
	}
	require.Len(t, g.mail(1), 3)
	g.limit(g.players[0], "max_mails_per_day", 0)
	for range 5 {
		g.owner("lobby.game.pause").OK()
		g.Advance(time.Hour)
		g.owner("lobby.game.resume").OK()
	}
	assert.Len(t, g.mail(1), 6)
}

func TestGraceThatAnOwnerBringsAboutAgainAndAgainSendsAFewMails(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	for range 5 {
		for range 2 {
			g.owner("lobby.game.pause").OK()
			g.Advance(4 * time.Minute)
			g.owner("lobby.game.resume").OK()
		}
		require.Zero(t, g.playAtDeadline().Turn)
	}
	assert.Len(t, g.events(1, "game.deadline.moved"), 5)
	assert.Len(t, g.mail(1), 3)
}

func TestAPlayerCannotSpendTheBudgetsOfAnOwnerWhoHasLeft(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.owner("lobby.membership.leave").OK()
	before := storageOf(g.players[0]).UsedBytes
	g.order(1, 0, true).OK()
	require.EqualValues(t, 1, g.look().Turn)
	assert.Equal(t, before, storageOf(g.players[0]).UsedBytes)
	assert.Positive(t, storageOf(g.players[1]).UsedBytes)

	g.order(1, 1, true).OK()
	enginetime.Of(g.Env, g.players[1].UserID).Charge(time.Minute)
	assert.Equal(t, story.EngineTime, g.look().Reason)
}
