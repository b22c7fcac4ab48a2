package lobby_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/story"
)

func listed(more ...object) object {
	return settings(object{"listed": true, "max_players": 3}, merged(more...))
}

func (w *world) listedGame(maker caller, more ...object) game {
	w.t.Helper()
	return w.privateGame(maker, listed(more...))
}

func (g game) walkIn(user caller, more ...object) apitest.Answer {
	return user.Call("lobby.game.join", g.ref(object{"race_name": anyName()}, merged(more...)))
}

// filled has strangers take all the seats that are left, and returns them.
func (g game) filled() (strangers []caller) {
	g.t.Helper()
	for g.get().Status == "enrollment_open" {
		strangers = append(strangers, g.NewUser())
		g.walkIn(strangers[len(strangers)-1]).OK()
	}
	return strangers
}

func (g game) leave(user caller) { user.Call("lobby.membership.leave", g.ref()).OK() }

func (g game) tend() story.Wait {
	g.t.Helper()
	wait, err := g.lobby.TendListing(g.t.Context(), g.id)
	require.NoError(g.t, err)
	return wait
}

func openTo(user caller) []lobby.OpenGame {
	return apitest.Into[struct{ Items []lobby.OpenGame }](user.Call("lobby.games.open", object{})).Items
}

func openIDs(user caller) []uuid.UUID {
	ids := []uuid.UUID{}
	for _, game := range openTo(user) {
		ids = append(ids, game.GameID)
	}
	return ids
}

func reason(answer apitest.Answer) string {
	var refusal struct{ Error struct{ Reason string } }
	_ = json.Unmarshal(answer.Body, &refusal)
	return refusal.Error.Reason
}

func TestAListedGameTakesAnyoneAndStartsWhenFull(t *testing.T) {
	w := newWorld(t)
	maker, stranger := w.NewUser(), w.NewUser()
	maker.Call("user.profile.update", object{"display_name": "Ada"}).OK()
	g := w.listedGame(maker, object{"bots": 1, "programs_welcome": false})
	w.privateGame(maker).do("open_enrollment")
	public := w.publicGame()

	open := openTo(stranger)
	require.Len(t, open, 1)
	assert.Equal(t, []any{g.id, int32(2), "listed", "Ada", false}, []any{open[0].GameID, open[0].FreeSeats, open[0].Visibility, open[0].ListedBy, open[0].ProgramsWelcome})
	assert.Empty(t, openTo(maker), "one's own game cannot be joined")
	assert.Equal(t, []any{public.id.String()}, field(stranger.Call("lobby.games.public", object{}).Items(), "game_id"))
	assert.Equal(t, "apply_first", reason(public.walkIn(stranger)))
	assert.Equal(t, "join_openly", reason(g.apply(stranger, anyName())))

	g.walkIn(stranger).OK()
	assert.Equal(t, "already_member", reason(g.walkIn(stranger)))
	one, other := w.NewUser(), w.NewUser()
	codes := w.together(func() apitest.Answer { return g.walkIn(one) }, func() apitest.Answer { return g.walkIn(other) })
	assert.ElementsMatch(t, []string{"ok", "conflict"}, codes)
	assert.Len(t, w.column("SELECT kind FROM outbox WHERE kind = 'start-game'"), 1)
	assert.Len(t, g.completeStart().roster().Seats, 4)
	assert.True(t, g.tend().Over)
	assert.Empty(t, openTo(w.NewUser()))

	order := g.ref(object{"turn": 0, "commands": []any{}})
	assert.Equal(t, "programs_unwelcome", reason(stranger.Call("user.games.order", merged(order, object{"program": true}))))
	assert.EqualValues(t, 1, stranger.Call("user.games.order", order).OK()["revision"])
}

func TestAMakerHasNoPowerOverThoseWhoJoined(t *testing.T) {
	w := newWorld(t)
	maker, stranger := w.NewUser(), w.NewUser()
	g := w.listedGame(maker)
	g.walkIn(stranger).OK()
	isPowerless := func() {
		t.Helper()
		assert.Empty(t, g.seenBy(maker).Actions)
		for _, message := range []string{
			"game.ready_to_start", "game.start", "game.pause", "game.resume", "game.cancel", "game.update", "game.hand_over",
			"game.erase", "game.extend_deadline", "membership.remove", "membership.block",
		} {
			assert.Equal(t, "nobody_runs", reason(maker.Call("lobby."+message, g.member(stranger))), message)
		}
		assert.Equal(t, "join_openly", reason(maker.Call("lobby.invite.create", g.ref())))
		assert.Equal(t, "forbidden", maker.Call("diplomail.announce", g.ref(object{"target": "all", "body": "Obey"})).Code())
	}
	isPowerless()
	assert.Equal(t, "conflict", w.Admin().Call("admin.games.update", g.ref(object{"bots": 9})).Code())
	g.filled()
	g.completeStart()
	isPowerless()

	require.NoError(t, w.lobby.EndMemberships(t.Context(), maker.UserID, false))
	require.NoError(t, w.lobby.PassOnOwnedGames(t.Context(), maker.UserID))
	after := g.get()
	assert.Equal(t, []any{"running", ""}, []any{after.Status, after.ListedBy})
	assert.Nil(t, after.OwnerUserID)
}

func TestAListingThatNobodyJoinedCanBeTakenBackAndErased(t *testing.T) {
	w := newWorld(t)
	maker := w.NewUser()
	cancelled, left := w.listedGame(maker).do("cancel"), w.listedGame(maker)
	left.leave(maker)
	for _, g := range []game{cancelled, left} {
		assert.Equal(t, "cancelled", g.get().Status)
		g.do("erase")
	}
	assert.Empty(t, w.column("SELECT game_id::text FROM storage_charges"))
}

func TestAtItsTimeAListedGameStartsWithBotsOrIsCalledOff(t *testing.T) {
	w := newWorld(t)
	maker, startsAt := w.NewUser(), w.Env.Now().Add(time.Hour).Truncate(time.Second)
	terms := object{"starts_at": startsAt, "max_players": 5, "min_players": 2}
	enough, tooFew, failing := w.listedGame(maker, terms), w.listedGame(maker, terms), w.listedGame(maker)
	enough.walkIn(w.NewUser()).OK()
	failing.filled()
	failing.failStart("no such image")
	assert.Equal(t, "cancelled", failing.get().Status)
	assert.WithinDuration(t, startsAt, enough.tend().WakeAt, 0)

	w.Advance(2 * time.Hour)
	pending, err := w.lobby.PendingListings(t.Context())
	require.NoError(t, err)
	require.Len(t, pending, 2)
	assert.True(t, pending[0].Overdue)
	for range 2 {
		assert.True(t, enough.tend().Over)
		assert.True(t, tooFew.tend().Over)
	}
	assert.Len(t, enough.completeStart().roster().Seats, 5)
	assert.EqualValues(t, 3, enough.get().Bots)
	assert.Equal(t, "cancelled", tooFew.get().Status)
	letters := maker.Call("diplomail.inbox", tooFew.ref()).Items()
	require.Len(t, letters, 1)
	assert.Contains(t, letters[0]["body"], "1 of the 2")
}

func TestAListingsSettingsAreChecked(t *testing.T) {
	w := newWorld(t)
	maker, now := w.NewUser(), w.Env.Now()
	for subject, requests := range map[string][]object{
		"starts_at":        {listed(object{"starts_at": now.Add(-time.Second)}), listed(object{"starts_at": now.AddDate(0, 0, 31)}), settings(object{"starts_at": now.Add(time.Hour)})},
		"max_players":      {listed(object{"max_players": 1}), listed(object{"bots": 48})},
		"min_reliability":  {listed(object{"min_reliability": 101}), settings(object{"min_reliability": 50})},
		"programs_welcome": {settings(object{"programs_welcome": false})},
		"start":            {listed(object{"start": true})},
	} {
		for _, request := range requests {
			answer := maker.Call("lobby.game.create", request)
			assert.Equal(t, "invalid_request", answer.Code(), request)
			assert.Contains(t, string(answer.Body), `"`+subject+": ")
		}
	}
	plain := w.privateGame(maker, object{"listed": true}).get()
	assert.EqualValues(t, 8, plain.MaxPlayers)
	assert.WithinDuration(t, now.AddDate(0, 0, 7), *plain.StartsAt, time.Minute)
	w.limit(maker, "max_owned_games", 1)
	assert.Equal(t, "too_many_games", reason(maker.Call("lobby.game.create", listed())))
}

func TestOneAccountCanNeitherHoardSeatsNorChurn(t *testing.T) {
	w := newWorld(t)
	hoarder := w.NewUser()
	var games []game
	for range 6 {
		games = append(games, w.listedGame(w.NewUser()))
	}
	for _, g := range games[:5] {
		g.walkIn(hoarder).OK()
	}
	assert.Equal(t, "too_many_waits", reason(games[5].walkIn(hoarder)))
	assert.Equal(t, "too_many_waits", reason(hoarder.Call("lobby.game.create", listed())))
	for range 2 {
		games[0].leave(hoarder)
		games[0].walkIn(hoarder).OK()
	}
	games[0].leave(hoarder)
	assert.Equal(t, "too_many_returns", reason(games[0].walkIn(hoarder)))

	const joinedSoFar, joinsPerDay = 7, 48
	for range joinsPerDay - joinedSoFar {
		w.listedGame(hoarder).do("cancel")
	}
	assert.Equal(t, "too_many_joins", reason(games[5].walkIn(hoarder)))
	w.Advance(30 * time.Minute)
	games[5].walkIn(hoarder).OK()
}

func TestAVacantSeatIsTakenAtOnceButNotByASpy(t *testing.T) {
	w := newWorld(t)
	g := w.listedGame(w.NewUser(), object{"max_players": 4, "bots": 1})
	players := g.filled()
	spy, quitter, dismissed, newcomer := players[0], players[1], players[2], w.NewUser()
	g.completeStart()
	assert.Equal(t, "no_seat_to_take", reason(g.walkIn(newcomer)))
	assert.Equal(t, "seat_gone", reason(g.walkIn(newcomer, object{"seat": 4})), "a bot's race is no vacancy")

	g.leave(spy)
	g.leave(quitter)
	w.Admin().Call("admin.games.remove_member", g.member(dismissed)).OK()
	assert.EqualValues(t, 3, openTo(newcomer)[0].FreeSeats)
	require.Len(t, openTo(spy)[0].Vacancies, 1)
	assert.Empty(t, openTo(dismissed))
	assert.Equal(t, "dismissed", reason(g.walkIn(dismissed)))
	assert.Equal(t, "knows_secrets", reason(g.walkIn(spy, object{"seat": 2})))

	assert.Equal(t, g.roster().Seats[1].RaceName, g.walkIn(newcomer, object{"seat": 1}).OK()["race_name"])
	assert.Contains(t, w.systemMail(g.owner), "seat.taken")
	assert.Len(t, w.column("SELECT race_name FROM seats WHERE taken_at IS NOT NULL"), 1, "the clock knows who came late")
	assert.Empty(t, openTo(spy))
	assert.Equal(t, "knows_secrets", reason(g.walkIn(spy)))
	assert.Equal(t, g.roster().Seats[2].RaceName, g.walkIn(quitter).OK()["race_name"])
}

func TestOpenGamesComeSeriesFirstAndVacanciesLast(t *testing.T) {
	w := newWorld(t)
	public, private, leaver := w.publicGame(), w.privateGame(w.NewUser()), w.NewUser()
	for _, user := range []caller{leaver, w.NewUser()} {
		w.Admin().Call("admin.applications.approve", public.application(user)).OK()
	}
	private.join(leaver)
	public.run().leave(leaver)
	private.run().leave(leaver)
	listing, series, stranger := w.listedGame(w.NewUser()), w.series(), w.NewUser()

	var paged []any
	for request := (object{"limit": 1}); request != nil; {
		page := stranger.Call("lobby.games.open", request)
		paged, request = append(paged, field(page.Items(), "game_id")...), nil
		if cursor := page.OK()["next_cursor"]; cursor != nil {
			request = object{"limit": 1, "cursor": cursor}
		}
	}
	assert.Equal(t, []any{series.OpenGameID.String(), listing.id.String(), public.id.String()}, paged)
	public.walkIn(stranger).OK()
	assert.Equal(t, "not_found", private.walkIn(stranger).Code())
	w.Admin().Call("admin.games.ban_member", listing.member(stranger)).OK()
	assert.Equal(t, []uuid.UUID{*series.OpenGameID}, openIDs(stranger))
}

func TestOneLinkSeatsSeveralFriends(t *testing.T) {
	w := newWorld(t)
	g, ann, bob, cyd := w.privateGame(w.NewUser()), w.NewUser(), w.NewUser(), w.NewUser()
	link := g.invite(object{"max_uses": 2})
	redeem(ann, link, "Terrans").OK()
	assert.Equal(t, "already_member", reason(redeem(ann, link, anyName())))
	assert.Equal(t, "race_name_taken", reason(redeem(bob, link, "Terrans")))
	g.owner.Call("lobby.membership.remove", g.member(ann)).OK()
	assert.Equal(t, "dismissed", reason(redeem(ann, link, anyName())))
	assert.EqualValues(t, 1, bob.Call("lobby.invite.preview", object{"code": link.Code}).OK()["uses"], "a refusal uses nothing")

	codes := w.together(func() apitest.Answer { return redeem(bob, link, anyName()) }, func() apitest.Answer { return redeem(cyd, link, anyName()) })
	assert.ElementsMatch(t, []string{"ok", "conflict"}, codes)
	assert.Equal(t, "redeemed", bob.Call("lobby.invite.preview", object{"code": link.Code}).OK()["status"])
	g.join(ann)

	for _, request := range []object{{"max_uses": 0}, {"max_uses": 251}, merged(to(w.NewUser()), object{"max_uses": 2})} {
		assert.Equal(t, "invalid_request", g.owner.Call("lobby.invite.create", g.ref(request)).Code(), request)
	}
	g.run().leave(ann)
	assert.Equal(t, "one_use_only", reason(g.owner.Call("lobby.invite.create", g.ref(object{"max_uses": 2}))))
}

func TestAListedGameMayAskForALeastReliability(t *testing.T) {
	w := newWorld(t)
	withRecord := func(met, missed int) caller {
		user := w.NewUser()
		w.Database.Exec(t, "INSERT INTO player_records (user_id, deadlines_met, deadlines_missed, skill_mean, skill_deviation) VALUES ($1, $2, $3, 25, 8)", user.UserID, met, missed)
		return user
	}
	steady, shaky, newcomer := withRecord(9, 1), withRecord(79, 21), w.NewUser()
	lenient, strict := w.listedGame(steady, object{"min_reliability": 80}), w.listedGame(steady, object{"min_reliability": 90})

	assert.Empty(t, openTo(shaky))
	lenient.walkIn(shaky).Refused("forbidden", "80%", "79%")
	assert.Equal(t, "too_unreliable", reason(shaky.Call("lobby.game.create", listed(object{"min_reliability": 80}))), "a maker is held to their own terms")
	assert.Equal(t, []uuid.UUID{lenient.id}, openIDs(newcomer))
	assert.Equal(t, "too_unreliable", reason(strict.walkIn(newcomer)))
	lenient.walkIn(newcomer).OK()

	lenient.filled()
	lenient.completeStart().leave(newcomer)
	assert.Equal(t, "too_unreliable", reason(lenient.walkIn(shaky)), "the terms hold for a vacant seat too")
}
