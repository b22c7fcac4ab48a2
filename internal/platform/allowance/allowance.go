// Package allowance limits how often an account may cause something. Its token buckets are rows, so
// they are shared by all processes, and a request that fails spends nothing.
package allowance

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/platform"
)

// Bucket allows Count at once, and refills evenly over Period.
type Bucket struct {
	Kind   string
	Count  int32
	Period time.Duration
	UserID uuid.UUID
	// SubjectID narrows the bucket to one game or one other user.
	SubjectID uuid.UUID
}

// Take spends one, and reports whether there was one left.
func (b Bucket) Take(ctx context.Context, q *store.Queries, now time.Time) (bool, error) {
	if b.Count <= 0 {
		return false, nil
	}
	taken, err := q.TakeAllowance(ctx, store.TakeAllowanceParams{
		UserID: b.UserID, Kind: b.Kind, SubjectID: b.SubjectID, Now: now, SpentIfFull: now.Add(b.each()), EmptyAfter: b.emptyAfter(now),
	})
	return taken > 0, err
}

// TakeOr is Take for a request that is refused when none is left.
func (b Bucket) TakeOr(ctx context.Context, q *store.Queries, now time.Time, refusal error) error {
	allowed, err := b.Take(ctx, q, now)
	if err == nil && !allowed {
		return refusal
	}
	return err
}

// IsEmpty reports whether Take would find none.
func (b Bucket) IsEmpty(ctx context.Context, q *store.Queries, now time.Time) (bool, error) {
	if b.Count <= 0 {
		return true, nil
	}
	return q.IsAllowanceEmpty(ctx, store.IsAllowanceEmptyParams{UserID: b.UserID, Kind: b.Kind, SubjectID: b.SubjectID, EmptyAfter: b.emptyAfter(now)})
}

func (b Bucket) each() time.Duration { return b.Period / time.Duration(b.Count) }

func (b Bucket) emptyAfter(now time.Time) time.Time { return now.Add(b.Period - b.each()) }

// Prune deletes the buckets that are full again, and returns how many.
func Prune(ctx context.Context, env platform.Env) (int, error) {
	deleted, err := env.DB.DeleteFullAllowances(ctx, env.Now())
	return int(deleted), err
}
