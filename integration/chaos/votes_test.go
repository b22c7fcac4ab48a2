//go:build linux

package chaos_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"galaxy/client"
	"galaxy/integration/harness"
)

// A player may call a motion three times a day, and a request that was given up may have used one.
const pausesOfGame = 4

// assembly has one game after another vote for a pause. Every other pause is lifted by a vote, and the rest run out.
type assembly struct {
	site  *site
	games []*game

	lifted, ranOut int
	surprises      []error
}

type standing struct {
	Status      string
	CurrentTurn int `json:"current_turn"`
}

func (a *assembly) voteUntil(ctx context.Context) {
	for round := 0; round < pausesOfGame*len(a.games) && pause(ctx, rand.N(6*time.Second)); round++ {
		g := a.games[round%len(a.games)]
		if err := a.holdPause(ctx, g, round/len(a.games)%2); err != nil {
			a.surprises = append(a.surprises, fmt.Errorf("game %s: %w", g.id, err))
			return
		}
	}
}

func (a *assembly) holdPause(ctx context.Context, g *game, caller int) error {
	if err := g.carry(ctx, "pause", caller); err != nil {
		return err
	}
	first, err := g.standing(ctx)
	if err != nil {
		return err
	}
	time.Sleep(turnInterval)
	last, err := g.standing(ctx)
	if err != nil {
		return err
	}
	// A turn that was cut off before the vote completes.
	if first.Status != "paused" || last.Status != "paused" || last.CurrentTurn > first.CurrentTurn+1 {
		return fmt.Errorf("a pause was carried, but the game went from %v to %v", first, last)
	}
	if a.lifted < a.ranOut {
		a.lifted++
		err = g.carry(ctx, "resume", caller)
	} else {
		a.ranOut++
		err = a.shortenPause(ctx, g)
	}
	if err != nil {
		return err
	}
	return awaitRunning(ctx, g.players[0].Session, g.id)
}

func awaitRunning(ctx context.Context, member *client.Session, game string) (err error) {
	var now standing
	running := persist(ctx, func() bool {
		_, err = insist(ctx, member, "lobby.game.get", harness.Object{"game_id": game}, &now)
		return err != nil || now.Status == "running"
	})
	if !running {
		return fmt.Errorf("game %s stays %s", game, now.Status)
	}
	return err
}

// carry casts both ballots. The second names the vote, so that a repeat of it calls no other.
func (g *game) carry(ctx context.Context, motion string, caller int) error {
	var outcome struct {
		Items []struct {
			Motion string
			VoteID string `json:"vote_id"`
		}
		Carried bool
	}
	ballot := harness.Object{"game_id": g.id, "motion": motion, "yes": true}
	if _, err := insist(ctx, g.players[caller].Session, "lobby.vote.cast", ballot, &outcome); err != nil {
		return err
	}
	if outcome.Carried {
		return fmt.Errorf("one player carried a vote to %s", motion)
	}
	for _, vote := range outcome.Items {
		if vote.Motion == motion {
			ballot["vote_id"] = vote.VoteID
		}
	}
	attempts, err := insist(ctx, g.players[1-caller].Session, "lobby.vote.cast", ballot, &outcome)
	switch {
	case attempts > 1 && client.Code(err) == "conflict":
		return nil // The attempt whose answer was lost has closed the vote.
	case err == nil && !outcome.Carried:
		return fmt.Errorf("both players agreed to %s, and it was not carried", motion)
	default:
		return err
	}
}

func (g *game) standing(ctx context.Context) (now standing, err error) {
	_, err = insist(ctx, g.players[0].Session, "lobby.game.get", harness.Object{"game_id": g.id}, &now)
	return now, err
}

// shortenPause stands in for a quarter of an hour, which is the shortest pause. The game's timer does the rest.
func (a *assembly) shortenPause(ctx context.Context, g *game) (err error) {
	persist(ctx, func() bool {
		_, err = a.site.database.Exec(context.WithoutCancel(ctx), `
			WITH shortened AS (UPDATE games SET paused_until = now() + interval '3s' WHERE game_id = $1)
			INSERT INTO outbox (kind, subject_id, priority) VALUES ('game', $1, 2)`, g.id)
		return err == nil
	})
	return err
}

func checkVotes(t *testing.T, a *assembly) {
	assert.Empty(t, a.surprises)
	t.Logf("%d pauses by vote ran out, and %d were lifted by another", a.ranOut, a.lifted)
	assert.Positive(t, a.ranOut)
}
