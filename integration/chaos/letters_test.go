//go:build linux

package chaos_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

// correspondent writes to the other player of a game, and sends a letter again until it has an answer.
type correspondent struct {
	from, to  *player
	subjects  []string // those that were acknowledged
	repeated  int
	surprises []error
}

func correspondents(games []*game) (all []*correspondent) {
	for _, g := range games {
		all = append(all, &correspondent{from: g.players[0], to: g.players[1]})
	}
	return all
}

func (c *correspondent) writeUntil(ctx context.Context) {
	for serial := 1; pause(ctx, rand.N(8*time.Second)); serial++ {
		subject := fmt.Sprint("Letter ", serial)
		attempts, err := insist(ctx, c.from.Session, "diplomail.send", harness.Object{
			"game_id": c.from.game, "recipient_race_name": c.to.RaceName, "subject": subject, "body": "Let us keep the peace.", "idempotency_key": uuid.New(),
		}, nil)
		if err != nil {
			c.surprises = append(c.surprises, err)
			continue
		}
		c.subjects, c.repeated = append(c.subjects, subject), c.repeated+min(1, attempts-1)
	}
}

func checkLetters(t *testing.T, writers []*correspondent) {
	sent, repeated := 0, 0
	for _, c := range writers {
		assert.Empty(t, c.surprises, "game %s", c.from.game)
		assert.ElementsMatch(t, c.subjects, c.received(t), "game %s", c.from.game)
		sent, repeated = sent+len(c.subjects), repeated+c.repeated
	}
	t.Logf("%d letters acknowledged, %d of them after a repeat", sent, repeated)
	assert.Positive(t, sent)
}

func (c *correspondent) received(t *testing.T) (subjects []string) {
	for request := (harness.Object{"game_id": c.to.game}); ; {
		var page struct {
			Items []struct {
				Subject string
				Sender  string `json:"sender_race_name"`
			}
			NextCursor string `json:"next_cursor"`
		}
		_, err := insist(calm(), c.to.Session, "diplomail.inbox", request, &page)
		require.NoError(t, err)
		for _, letter := range page.Items {
			if letter.Sender == c.from.RaceName {
				subjects = append(subjects, letter.Subject)
			}
		}
		if page.NextCursor == "" {
			return subjects
		}
		request["cursor"] = page.NextCursor
	}
}
