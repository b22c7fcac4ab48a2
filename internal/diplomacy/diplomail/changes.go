package diplomail

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
)

// Every change of seat or owner is told to all active members, with who made it. People are named by
// their handles, which they cannot choose. With nobody as by, an account has been removed.

// SeatVacated announces that a race has lost its player.
func (s *Service) SeatVacated(ctx context.Context, tx *db.Tx, former store.Membership, by actor.Actor) error {
	notice := seatEmptiedByOwner
	switch {
	case by.IsAdmin():
		notice = seatEmptiedByAdmin
	case by.UserID == former.UserID:
		notice = seatLeft
	case by.UserID == uuid.Nil:
		notice = seatAbandoned
	}
	return s.announceChange(ctx, tx, former.GameID, notice, former.UserID, by.UserID)
}

// SeatTaken announces that a race has a new player. With nobody as the inviter, they came by themselves.
func (s *Service) SeatTaken(ctx context.Context, tx *db.Tx, gameID, playerID, inviterID uuid.UUID) error {
	notice := seatTaken
	if inviterID == uuid.Nil {
		notice = seatTakenFromList
	}
	return s.announceChange(ctx, tx, gameID, notice, playerID, inviterID)
}

// OwnerChanged announces a game's new owner.
func (s *Service) OwnerChanged(ctx context.Context, tx *db.Tx, gameID, heirID uuid.UUID, by actor.Actor) error {
	notice := ownerHandedOver
	switch {
	case by.IsAdmin():
		notice = ownerAppointed
	case by.UserID == uuid.Nil:
		notice = ownerInherited
	}
	return s.announceChange(ctx, tx, gameID, notice, heirID, by.UserID)
}

func (s *Service) announceChange(ctx context.Context, tx *db.Tx, gameID uuid.UUID, notice systemNotice, playerID, byID uuid.UUID) error {
	names, err := tx.GetNamesInChange(ctx, store.GetNamesInChangeParams{GameID: gameID, PlayerID: playerID, ByID: byID})
	if err != nil {
		return err
	}
	return s.systemMail(ctx, tx, gameID, notice, isActive, "{race}", names.RaceName, "{player}", names.PlayerName, "{by}", names.ByName)
}
