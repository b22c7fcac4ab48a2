package notify_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/db/store"
	"galaxy/internal/base/paging"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/email/emailtest"
	"galaxy/internal/delivery/notify"
)

// A reader who plays in, hosts, is invited to and has applied for one game makes every sample true but those of exclusion and failure.
const sceneOfSamples = `
	UPDATE games SET status = 'running', owner_user_id = $user;
	INSERT INTO runtime_records (game_id, status, seed, current_turn, opened_at, grace_from, engine_version, next_turn_at, over_budget)
	VALUES ($game, 'running', '', 0, now(), now(), '1.0.0', $at, true);
	INSERT INTO memberships (membership_id, game_id, user_id, race_name, status, joined_at) VALUES ($id, $game, $user, 'Lyra', 'active', now());
	INSERT INTO seats (game_id, race_index, race_name, user_id, bot, initial_planets, initial_population, planets, population, industry, alive, rank)
	VALUES ($game, 0, 'Lyra', $user, false, 1, 1, 1, 1, 1, true, 1);
	INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, by_bot, saved_at) VALUES ($game, 5, 0, 1, '[]', true, true, now());
	INSERT INTO votes (game_id, motion, vote_id, turn, closes_at, ayes, noes) VALUES ($game, 'draw', $id, 0, $at, '{1}', '{}');
	INSERT INTO invites (invite_id, game_id, inviter_user_id, code_hash, status, created_at, expires_at) VALUES ($id, $game, $user, '', 'pending', now(), $at);
	INSERT INTO applications (application_id, game_id, user_id, race_name, status, created_at) VALUES ($id, $game, $user, 'Lyra', 'pending', now());
	INSERT INTO race_name_claims (canonical_key, user_id, race_name, game_id, expires_at) VALUES ('lyra', $user, 'Lyra', $game, $at)`

func TestEachChangeOvertakesJustTheMailThatItMakesUntrue(t *testing.T) {
	f := newFixture(t)
	user, at := f.NewUser(), f.Env.Now().Add(time.Hour)
	payloads := samples(f.gameID, at)
	literal := func(value fmt.Stringer) string { return "'" + value.String() + "'" }
	f.Database.Exec(t, strings.NewReplacer("$user", literal(user.UserID), "$game", literal(f.gameID), "$at", "'"+at.Format(time.RFC3339Nano)+"'",
		"$id", literal(payloads["lobby.invite.received"].(notify.InviteReceived).InviteID)).Replace(sceneOfSamples))
	for _, payload := range payloads {
		f.tell(payload, user)
	}

	const (
		exclusions = " lobby.application.rejected lobby.membership.removed lobby.membership.blocked"
		failures   = " game.generation.failed runtime.start_failed"
		absence    = " game.deadline.missed game.bot.stepped_in game.removal.near"
		deadlines  = " game.started game.turn.reminder game.deadline.moved"
		toMembers  = absence + deadlines + " lobby.application.approved lobby.game.inherited game.over_budget game.vote.opened game.schedule.changed"
		atFirst    = exclusions + failures
		vacation   = "INSERT INTO vacations SELECT user_id, opened_at, "
	)
	for change, overtaken := range map[string]string{
		"SELECT": atFirst,
		"UPDATE games SET status = 'start_failed'":                                                    exclusions,
		"UPDATE games SET status = 'paused'":                                                          exclusions + " runtime.start_failed game.turn.reminder game.deadline.moved",
		"UPDATE games SET status = 'cancelled'":                                                       atFirst + toMembers + " lobby.invite.received lobby.application.submitted",
		"UPDATE games SET status = 'finished'":                                                        atFirst + toMembers + " lobby.invite.received lobby.application.submitted",
		"UPDATE memberships SET status = 'removed'":                                                   failures + toMembers,
		"UPDATE invites SET status = 'revoked'":                                                       atFirst + " lobby.invite.received",
		"UPDATE applications SET status = 'withdrawn'":                                                atFirst + " lobby.application.submitted",
		"UPDATE orders SET by_bot = false":                                                            atFirst + absence + " game.turn.reminder",
		"UPDATE orders SET by_bot = false, turn = 2":                                                  atFirst + " game.turn.reminder",
		vacation + "next_turn_at, false FROM seats, runtime_records":                                  atFirst + " game.turn.reminder",
		vacation + "next_turn_at - interval '1s', false FROM seats, runtime_records":                  atFirst,
		"UPDATE seats SET alive = false":                                                              atFirst + absence + " game.vote.opened",
		"UPDATE votes SET noes = '{0}'":                                                               atFirst + " game.vote.opened",
		"DELETE FROM votes":                                                                           atFirst + " game.vote.opened",
		"UPDATE runtime_records SET over_budget = false":                                              atFirst + " game.over_budget",
		"UPDATE runtime_records SET next_turn_at = next_turn_at + '1 minute'":                         atFirst + deadlines,
		"UPDATE race_name_claims SET registered_at = now(), expires_at = NULL":                        atFirst + " lobby.race_name.pending",
		"UPDATE games SET owner_user_id = (SELECT user_id FROM memberships WHERE race_name = 'Vega')": atFirst + " lobby.game.inherited",
	} {
		assert.ElementsMatch(t, strings.Fields(overtaken), f.overtakenAfter(change), change)
	}
}

// overtakenAfter lists the kinds of waiting mail that a change would make untrue, and undoes the change.
func (f *fixture) overtakenAfter(change string) (kinds []string) {
	ctx := f.t.Context()
	waiting := apitest.Into[paging.List[email.Delivery]](f.Admin().Call("admin.mail.deliveries", nil)).Items
	tx, err := f.Database.Connect(f.t).Begin(ctx)
	require.NoError(f.t, err)
	defer tx.Conn().Close(ctx)
	_, err = tx.Exec(ctx, change)
	require.NoError(f.t, err)
	for _, mail := range waiting {
		review, err := notify.New(f.Env).ReviewMail(ctx, &db.Tx{Queries: store.New(tx)}, mail.Kind, mail.DeliveryID)
		require.NoError(f.t, err)
		if review.Untrue != "" {
			kinds = append(kinds, mail.Kind)
		}
	}
	return kinds
}

func TestAWarningGivesWayOnlyToALaterOneForTheSameReader(t *testing.T) {
	f := newFixture(t)
	warnedTwice, warnedOnce := f.NewUser(), f.NewUser()
	f.tell(notify.RemovalNear{GameID: f.gameID, Turn: 5, TurnsLeft: 5}, warnedTwice, warnedOnce)
	f.Advance(time.Minute)
	f.tell(notify.RemovalNear{GameID: f.gameID, Turn: 9, TurnsLeft: 1}, warnedTwice)
	require.Len(t, f.mail(warnedTwice.Email), 1)
	assert.Contains(t, f.mail(warnedTwice.Email)[0].Text, "removed: 1.")
	assert.Len(t, f.mail(warnedOnce.Email), 1)
}

func TestNoMailSpeaksOfAnErasedGameOrOfALetterThatWasResent(t *testing.T) {
	f := newFixture(t)
	user := f.NewUser()
	f.relay.Follow(func(step emailtest.Step, _ emailtest.Message) error {
		if step != emailtest.RcptTo {
			return nil
		}
		return emailtest.Reply(550, "no such user")
	})
	f.tell(notify.GameFinished{GameID: f.gameID}, user)
	f.mail("")
	f.relay.Follow(nil)
	require.EqualValues(t, 1, f.Admin().Call("admin.mail.resend_dead_letters", nil).OK()["resent"])
	f.Database.Exec(t, "DELETE FROM notifications WHERE game_id IS NOT NULL")

	assert.Empty(t, f.mail(""))
	assert.ElementsMatch(t, []string{"its notification is erased", "its dead letter was resent"},
		dbtest.Column[string](t, f.Database, "SELECT last_error FROM mail_deliveries WHERE status = 'expired'"))
}
