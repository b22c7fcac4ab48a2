package budget

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// The values of games.paid_by, beside "members".
const (
	paidByNobody = "nobody"
	paidByOwner  = "owner"
)

// IsShared reports whether a game is no longer, or never was, on the budget of the account that made it.
func IsShared(game store.Game) bool { return game.PaidBy != paidByOwner }

// Bill says who pays for a turn.
type Bill struct {
	// Covered is false if nobody has room. Paying such a bill overdraws the owner.
	Covered bool
	shares  []store.ChargeStorageParams
}

// Turn is a turn that is to be paid for.
type Turn struct {
	Bytes int64
	// Early says that the players asked for it, beyond the schedule.
	Early bool
	// Playing are the players who are present, or for an early turn those who are ready.
	Playing []uuid.UUID
	// Members are all who lead a race, present or not.
	Members []uuid.UUID
}

// How much of a budget other people's games can take, as a divisor: a half from a player who is
// present, and a tenth from one who is away, such as an heir who may not even know of the game.
const ofPlayer, ofAbsentee = 2, 10

// BillTurn gives a turn to the account that made the game. When that has no room or has passed the
// game on, those who are playing share it, so that one account's budget stops no other's game.
// They also share an early turn that no owner asked for, so that nobody can spend another's budget.
// A listed game's players share every turn, so that each pays only for as long as they stay.
func (s *Service) BillTurn(ctx context.Context, q *store.Queries, game store.Game, turn Turn) (Bill, error) {
	billShared := func(payers []uuid.UUID, divisor int64) (Bill, error) {
		usages, err := s.usages(ctx, q, payers...)
		shares := share(usages, divisor, game.GameID, turn.Bytes)
		return Bill{Covered: len(shares) > 0, shares: shares}, err
	}
	switch owner := game.OwnerUserID; {
	case game.Listed && !turn.Early:
		if bill, err := billShared(turn.Playing, ofPlayer); err != nil || bill.Covered {
			return bill, err
		}
		return billShared(turn.Members, ofAbsentee)
	case game.PaidBy == paidByNobody || (owner == nil && !turn.Early):
		return Bill{Covered: true}, nil
	case turn.Early && (owner == nil || !slices.Contains(turn.Playing, *owner)):
		return billShared(turn.Playing, ofPlayer)
	}
	owners := Bill{shares: []store.ChargeStorageParams{{UserID: *game.OwnerUserID, GameID: game.GameID, Bytes: turn.Bytes}}}
	if !IsShared(game) {
		owner, err := s.usages(ctx, q, *game.OwnerUserID)
		if err != nil {
			return Bill{}, err
		}
		if owner[0].room() >= turn.Bytes {
			owners.Covered = true
			return owners, nil
		}
	}
	bill, err := billShared(turn.Playing, ofPlayer)
	if err == nil && !bill.Covered {
		bill, err = billShared([]uuid.UUID{*game.OwnerUserID}, ofAbsentee)
	}
	if err != nil || bill.Covered {
		return bill, err
	}
	return owners, nil
}

// share splits bytes evenly between all who have room for their part.
func share(players []usage, divisor int64, gameID uuid.UUID, bytes int64) (shares []store.ChargeStorageParams) {
	for len(players) > 0 {
		part := bytes/int64(len(players)) + 1
		able := slices.DeleteFunc(slices.Clone(players), func(u usage) bool { return min(u.room(), u.limit()/divisor-u.CarriedBytes) < part })
		if len(able) == len(players) {
			for _, u := range able {
				shares = append(shares, store.ChargeStorageParams{UserID: u.UserID, GameID: gameID, Bytes: part, CarriedBytes: part})
			}
			break
		}
		players = able
	}
	return shares
}

// Pay counts the turn.
func (b Bill) Pay(ctx context.Context, tx *db.Tx) error {
	for _, share := range b.shares {
		if err := tx.ChargeStorage(ctx, share); err != nil {
			return err
		}
	}
	return nil
}

// WakeGamesAwaitingRoom has the games that are held over budget look again at these users' budgets.
func WakeGamesAwaitingRoom(ctx context.Context, tx *db.Tx, userIDs ...uuid.UUID) error {
	games, err := tx.ListGamesAwaitingRoom(ctx, userIDs)
	if err != nil {
		return err
	}
	return outbox.RequestAll(ctx, tx, wake.Game.ForEach(games).Because(wake.BudgetFreed))
}
