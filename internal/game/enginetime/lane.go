package enginetime

import (
	"context"
	"errors"
	"sync"

	"github.com/google/uuid"
	"golang.org/x/sync/semaphore"
)

const (
	mostRacesOfSmallTurn = 30
	mostBytesOfSmallTurn = 2 << 20
	// mostQueued leaves three quarters of a worker's activities to small turns.
	mostQueued = 8
)

// ErrLaneBusy asks a large turn to come back later.
var ErrLaneBusy = errors.New("the turn is large, and waits for other large turns")

// Lane plays large turns a few at a time, and lets small ones pass. So a worker's memory is bounded
// however many fall due, and they leave the processor to the others.
type Lane struct {
	playing *semaphore.Weighted
	mu      sync.Mutex
	queued  map[uuid.UUID]bool
}

// NewLane returns a lane that plays that many large turns at once.
func NewLane(width int) *Lane {
	return &Lane{playing: semaphore.NewWeighted(int64(width)), queued: map[uuid.UUID]bool{}}
}

// Turn is what is known of a turn's size beforehand.
type Turn struct {
	// Account has one place in the queue, whatever number of games it runs.
	Account uuid.UUID
	Races   int
	// Bytes is a guess at its memory, from what the last turn stored and from this one's orders.
	Bytes int64
}

// Enter waits for the turn's place, or returns ErrLaneBusy. The caller must call leave.
func (l *Lane) Enter(ctx context.Context, turn Turn) (leave func(), err error) {
	if turn.Races <= mostRacesOfSmallTurn && turn.Bytes <= mostBytesOfSmallTurn {
		return func() {}, nil
	}
	if !l.join(turn.Account) {
		return nil, ErrLaneBusy
	}
	if err := l.playing.Acquire(ctx, 1); err != nil {
		l.drop(turn.Account)
		return nil, err
	}
	return func() {
		l.playing.Release(1)
		l.drop(turn.Account)
	}, nil
}

func (l *Lane) join(account uuid.UUID) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.queued[account] || len(l.queued) >= mostQueued {
		return false
	}
	l.queued[account] = true
	return true
}

func (l *Lane) drop(account uuid.UUID) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.queued, account)
}
