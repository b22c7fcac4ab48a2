//go:build linux

package chaos_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"

	"galaxy/client"
	"galaxy/integration/harness"
)

const listingInterval = 20 * time.Second

// strangers list games of two seats. Three of them race for the free one; its winner leaves once the game has
// started, and the other two race for the vacated race.
type strangers struct {
	crowd *visitors

	listings  []listing
	surprises []error
}

// listing is a game with the user ids of those who were told that they have a seat, in that order.
type listing struct {
	game   string
	seated []string
}

func (s *strangers) meetUntil(ctx context.Context) {
	for more := true; more; more = pause(ctx, listingInterval) {
		if err := s.meet(ctx); err != nil {
			s.surprises = append(s.surprises, err)
			return
		}
	}
}

func (s *strangers) meet(ctx context.Context) error {
	people := make([]*client.Session, 4)
	var arriving sync.WaitGroup
	for i := range people {
		arriving.Go(func() { people[i] = s.arrive(ctx) })
	}
	arriving.Wait()
	if slices.Contains(people, nil) {
		return errors.New("a stranger could not sign in")
	}
	maker, rivals := people[0], people[1:]
	var created struct {
		GameID string `json:"game_id"`
	}
	_, err := insist(ctx, maker, "lobby.game.create", harness.Object{
		"game_name": "Strangers", "race_name": newRaceName(), "turn_schedule": "@every 24h", "listed": true, "max_players": 2, "idempotency_key": uuid.New(),
	}, &created)
	if err != nil {
		return err
	}
	l := listing{game: created.GameID}
	defer func() { s.listings = append(s.listings, l) }()
	winner, err := l.race(ctx, rivals)
	if err != nil {
		return err
	}
	if err := awaitRunning(ctx, maker, l.game); err != nil {
		return err
	}
	// A repeat finds that they have left already. If they have not, the next race has no winner.
	if attempts, err := insist(ctx, rivals[winner], "lobby.membership.leave", harness.Object{"game_id": l.game}, nil); err != nil && attempts == 1 {
		return err
	}
	_, err = l.race(ctx, slices.Delete(rivals, winner, winner+1))
	return err
}

func (s *strangers) arrive(ctx context.Context) (session *client.Session) {
	persist(ctx, func() bool {
		attempt, cancel := context.WithTimeout(context.WithoutCancel(ctx), harness.Patience)
		defer cancel()
		session = s.crowd.signIn(attempt)
		return session != nil
	})
	return session
}

// race has all ask for the one free seat at once, and returns who got it.
func (l *listing) race(ctx context.Context, rivals []*client.Session) (winner int, err error) {
	answers := make([]error, len(rivals))
	seats := make([]struct {
		UserID string `json:"user_id"`
	}, len(rivals))
	var asking sync.WaitGroup
	for i, rival := range rivals {
		request := harness.Object{"game_id": l.game, "race_name": newRaceName(), "idempotency_key": uuid.New()}
		asking.Go(func() { _, answers[i] = insist(ctx, rival, "lobby.game.join", request, &seats[i]) })
	}
	asking.Wait()
	refused := 0
	for _, answer := range answers {
		if slices.Contains([]string{"conflict", "not_found"}, client.Code(answer)) {
			refused++
		}
	}
	winner = slices.Index(answers, nil)
	if winner < 0 || refused != len(rivals)-1 {
		return 0, fmt.Errorf("game %s had one free seat, and answered %v", l.game, answers)
	}
	l.seated = append(l.seated, seats[winner].UserID)
	return winner, nil
}

func checkSeats(t *testing.T, s *strangers) {
	assert.Empty(t, s.surprises)
	var known []string
	for _, l := range s.listings {
		known = append(known, l.game)
		joined := column(t, s.crowd.site, `SELECT m.user_id::text FROM memberships m JOIN games g USING (game_id)
			WHERE game_id = $1 AND m.user_id <> g.listed_by ORDER BY m.joined_at`, l.game)
		assert.Equal(t, l.seated, joined, "game %s", l.game)
		leaders := column(t, s.crowd.site, `SELECT s.user_id::text FROM seats s JOIN games g USING (game_id)
			WHERE game_id = $1 AND s.user_id <> g.listed_by`, l.game)
		assert.Equal(t, l.seated[min(1, len(l.seated)):], leaders, "game %s", l.game)
	}
	assert.ElementsMatch(t, known, column(t, s.crowd.site, "SELECT game_id::text FROM games WHERE listed_by IS NOT NULL"), "a repeat listed another game")
	t.Logf("%d listed games, in each of which a seat was given and then given anew", len(s.listings))
}
