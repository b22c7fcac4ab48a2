package lobby

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
)

// These helpers expect the user's account to be held and the game to be locked.

// enrol gives a user a new race in a game that has not started.
func (s *Service) enrol(ctx context.Context, tx *db.Tx, game store.Game, user account.Account, name racename.Name) (Membership, error) {
	if err := mayJoin(ctx, tx, game, user); err != nil {
		return Membership{}, err
	}
	if err := mustHaveRoom(ctx, tx, game); err != nil {
		return Membership{}, err
	}
	if err := s.names.Reserve(ctx, tx, game.GameID, user.UserID, name); err != nil {
		return Membership{}, err
	}
	return s.addMember(ctx, tx, game, user.UserID, name.Text)
}

// takeOver hands a user a race of a game under way. The race keeps its name, which the newcomer
// did not choose and so cannot earn. With nobody as the inviter, they took it from the list.
func (s *Service) takeOver(ctx context.Context, tx *db.Tx, game store.Game, user account.Account, index int32, inviterID uuid.UUID) (Membership, error) {
	if err := mayJoin(ctx, tx, game, user); err != nil {
		return Membership{}, err
	}
	seats, err := seatsOf(ctx, tx.Queries, game.GameID)
	if err != nil {
		return Membership{}, err
	}
	seat, err := freeSeat(seats, index)
	if err != nil {
		return Membership{}, err
	}
	former, err := membershipOf(ctx, tx.Queries, game.GameID, user.UserID)
	if err != nil {
		return Membership{}, err
	}
	if former.Seat != nil && *former.Seat != index {
		return Membership{}, knowsSecrets(seats[*former.Seat])
	}
	membership, err := s.addMember(ctx, tx, game, user.UserID, seat.RaceName)
	if err != nil {
		return membership, err
	}
	if err := state.TakeSeat(ctx, tx, game.GameID, index, user.UserID, s.env.Now()); err != nil {
		return membership, err
	}
	return membership, s.letters.SeatTaken(ctx, tx, game.GameID, user.UserID, inviterID)
}

func knowsSecrets(former Seat) error {
	return apperr.Conflict.Because("knows_secrets", "seat: you know the secrets of {race}, so you can return only to that race", former.RaceName)
}

func freeSeat(seats []Seat, index int32) (Seat, error) {
	if err := mustBeWithin("seat", index, 0, int32(len(seats))-1); err != nil {
		return Seat{}, err
	}
	switch seat := seats[index]; {
	case seat.UserID != nil:
		return Seat{}, apperr.Conflict.Because("seat_taken", "seat: {race} already has a player", seat.RaceName)
	case !seat.Alive:
		return Seat{}, apperr.Conflict.Because("seat_dead", "seat: {race} is out of the game", seat.RaceName)
	default:
		return seat, nil
	}
}

func (s *Service) addMember(ctx context.Context, tx *db.Tx, game store.Game, userID uuid.UUID, raceName string) (Membership, error) {
	row, err := tx.UpsertMembership(ctx, store.UpsertMembershipParams{
		MembershipID: uuid.New(), GameID: game.GameID, UserID: userID, RaceName: raceName, JoinedAt: s.env.Now(),
	})
	if err != nil {
		return Membership{}, fmt.Errorf("add a member: %w", err)
	}
	return viewMembership(row), nil
}

func mayJoin(ctx context.Context, tx *db.Tx, game store.Game, user account.Account) error {
	if err := mustBeWelcome(ctx, tx, game, user.UserID); err != nil {
		return err
	}
	playing, err := tx.CountUnfinishedMembershipsOfUser(ctx, user.UserID)
	if err == nil && playing >= user.Limits.Memberships {
		return apperr.LimitExceeded.Because("too_many_seats", "max_memberships: the player may be in {limit} unfinished games at once", user.Limits.Memberships)
	}
	return err
}

// mustBeWelcome refuses a member, and a user on the game's block list.
func mustBeWelcome(ctx context.Context, tx *db.Tx, game store.Game, userID uuid.UUID) error {
	blocked, err := tx.IsBlockedFromGame(ctx, store.IsBlockedFromGameParams{GameID: game.GameID, UserID: userID})
	if err != nil {
		return err
	}
	if blocked {
		return apperr.Forbidden.Because("blocked_from_game", "blocked: the player is blocked from this game")
	}
	membership, err := membershipOf(ctx, tx.Queries, game.GameID, userID)
	if membership.Status == memberActive {
		return apperr.Conflict.Because("already_member", "member: the player is already a member of this game")
	}
	return err
}

func mustHaveRoom(ctx context.Context, tx *db.Tx, game store.Game) error {
	members, err := tx.CountActiveMemberships(ctx, game.GameID)
	if err == nil && members >= game.MaxPlayers {
		return apperr.Conflict.Because("game_full", "max_players: the game is full")
	}
	return err
}
