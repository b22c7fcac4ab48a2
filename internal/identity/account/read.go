package account

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/base/actor"
)

const readTimeout = 20 * time.Second

// aggregate is an account's row with its plan, sanctions and overrides.
type aggregate = store.ListAccountAggregatesRow

// Mine returns the caller's account. Every client begins with it, so concurrent calls share a query.
func (s *Service) Mine(ctx context.Context, who actor.Actor) (Account, error) {
	row, err := s.reads.Do(ctx, who.UserID)
	if err != nil {
		return Account{}, err
	}
	return s.accountOf(row)
}

// Read returns an account through q, which may be a transaction's.
func (s *Service) Read(ctx context.Context, q *store.Queries, userID uuid.UUID) (Account, error) {
	rows, err := aggregates(ctx, q, []uuid.UUID{userID})
	if err != nil {
		return Account{}, err
	}
	return s.accountOf(rows[0])
}

// aggregates answers in the order of userIDs, with nil for an unknown user.
func aggregates(ctx context.Context, q *store.Queries, userIDs []uuid.UUID) ([]*aggregate, error) {
	rows, err := q.ListAccountAggregates(ctx, userIDs)
	if err != nil {
		return nil, fmt.Errorf("read an account: %w", err)
	}
	ordered := make([]*aggregate, len(userIDs))
	for i := range rows {
		for place, id := range userIDs {
			if id == rows[i].Account.UserID {
				ordered[place] = &rows[i]
			}
		}
	}
	return ordered, nil
}

func (s *Service) accountOf(row *aggregate) (account Account, err error) {
	if row == nil {
		return Account{}, errNoSuchUser
	}
	now := s.env.Now()
	account = Account{User: userOf(row.Account), Entitlement: entitlementOf(*row, now)}
	if account.Sanctions, err = decodeList[Sanction](row.Sanctions); err != nil {
		return Account{}, err
	}
	if account.LimitOverrides, err = decodeList[LimitOverride](row.Overrides); err != nil {
		return Account{}, err
	}
	account.LimitOverrides = slices.DeleteFunc(account.LimitOverrides, func(o LimitOverride) bool {
		return o.ExpiresAt != nil && !o.ExpiresAt.After(now)
	})
	leaves, err := decodeList[leave](row.Vacations)
	if err != nil {
		return Account{}, err
	}
	account.Vacation = vacationOf(leaves, now)
	account.Limits = s.limits(account.Entitlement, account.LimitOverrides)
	return account, nil
}

func decodeList[T any](encoded []byte) ([]T, error) {
	list := []T{}
	if encoded == nil {
		return list, nil
	}
	err := json.Unmarshal(encoded, &list)
	return list, err
}
