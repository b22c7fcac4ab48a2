package lobby

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/allowance"
)

// Nobody vets who joins from the list, so these keep one account from filling or stirring its games.
const (
	maxAwaitedStarts = 5
	joinsPerDay      = 48
	joinsOfOneGame   = 3
	joinsOfOneGameIn = 30 * day
)

// Joining asks for a seat in an open game.
type Joining struct {
	state.GameRef
	RaceName string `json:"race_name,omitempty" doc:"Required before the start. A race that is taken over keeps its name."`
	Seat     *int32 `json:"seat,omitempty"      doc:"In a game under way, one of its vacancies. The default is the first."`
}

// Join gives the caller a new race in a listed game, or a vacated one in a listed or public game under way.
func (s *Service) Join(ctx context.Context, who actor.Actor, in Joining) (Membership, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Membership, error) {
		user, err := s.accounts.Hold(ctx, tx, who.UserID)
		if err != nil {
			return Membership{}, err
		}
		game, err := lockGame(ctx, tx, in.GameID)
		if err != nil {
			return Membership{}, err
		}
		if !isAdvertised(game) {
			if err := mustBeInside(ctx, tx.Queries, who, game); err != nil {
				return Membership{}, err
			}
		}
		if err := mustBeWelcome(ctx, tx, game, who.UserID); err != nil {
			return Membership{}, err
		}
		membership, err := s.joinOpenGame(ctx, tx, who, game, user, in)
		if err != nil {
			return Membership{}, err
		}
		return membership, s.Hint(ctx, tx, game.GameID)
	})
}

func (s *Service) joinOpenGame(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, user account.Account, in Joining) (Membership, error) {
	switch status := state.Of(game); {
	case status.In(state.Ended...):
		return Membership{}, mustNotHaveEnded(game)
	case !isOwnerless(game):
		return Membership{}, apperr.Conflict.Because("invite_needed", "a private game is joined by invite; ask its owner for one")
	case status.In(state.UnderWay...):
		return s.takeVacancy(ctx, tx, who, game, user, in.Seat)
	case !game.Listed:
		return Membership{}, apperr.Conflict.Because("apply_first", "a public game is joined by application until it has started")
	case !isListing(game):
		return Membership{}, errNoSeatToTake
	case in.Seat != nil:
		return Membership{}, apperr.Field("seat", "is only for a game that has started")
	}
	name, err := racename.Parse(in.RaceName)
	if err != nil {
		return Membership{}, err
	}
	return s.joinListing(ctx, tx, who, game, user, name)
}

var errNoSeatToTake = apperr.Conflict.Because("no_seat_to_take", "seat: the game has started, and has no vacant seat")

// joinListing enrols a user, and starts the game if that fills it.
func (s *Service) joinListing(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, user account.Account, name racename.Name) (Membership, error) {
	listed, err := tx.CountListedGamesOfMember(ctx, user.UserID)
	if err != nil {
		return Membership{}, err
	}
	if listed.Waiting >= maxAwaitedStarts {
		return Membership{}, apperr.LimitExceeded.Because("too_many_waits", "you may wait for {limit} listed games to start; leave one, or let one start", maxAwaitedStarts)
	}
	if err := s.admitStranger(ctx, tx, who, game); err != nil {
		return Membership{}, err
	}
	membership, err := s.enrol(ctx, tx, game, user, name)
	if err != nil {
		return membership, err
	}
	return membership, s.afterJoiningListing(ctx, tx, game)
}

func (s *Service) takeVacancy(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, user account.Account, wanted *int32) (Membership, error) {
	vacancies, err := tx.ListVacancies(ctx, store.ListVacanciesParams{UserID: user.UserID, GameIds: []uuid.UUID{game.GameID}})
	if err != nil {
		return Membership{}, err
	}
	i := slices.IndexFunc(vacancies, func(v store.ListVacanciesRow) bool { return wanted == nil || v.RaceIndex == *wanted })
	if i < 0 {
		return Membership{}, explainNoVacancy(ctx, tx, game, user.UserID, wanted)
	}
	if err := s.admitStranger(ctx, tx, who, game); err != nil {
		return Membership{}, err
	}
	return s.takeOver(ctx, tx, game, user, vacancies[i].RaceIndex, uuid.Nil)
}

func explainNoVacancy(ctx context.Context, tx *db.Tx, game store.Game, userID uuid.UUID, wanted *int32) error {
	former, err := membershipOf(ctx, tx.Queries, game.GameID, userID)
	if err != nil {
		return err
	}
	seats, err := seatsOf(ctx, tx.Queries, game.GameID)
	switch {
	case err != nil:
		return err
	case former.Seat != nil:
		return knowsSecrets(seats[*former.Seat])
	case wanted != nil:
		return apperr.Conflict.Because("seat_gone", "seat: that seat is not vacant, or its race has died")
	default:
		return errNoSeatToTake
	}
}

// admitStranger holds a user to the game's terms, and has them pay for their coming and their going.
func (s *Service) admitStranger(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game) error {
	if err := mustNotBeDismissed(ctx, tx, game.GameID, who.UserID); err != nil {
		return err
	}
	reliability, err := reliabilityOf(ctx, tx.Queries, who.UserID)
	if err != nil {
		return err
	}
	if reliability < game.MinReliability {
		return apperr.Forbidden.Because("too_unreliable", "min_reliability: the game asks for {needed}% of deadlines met, and you count as {yours}%", game.MinReliability, reliability)
	}
	ofGame := allowance.Bucket{Kind: "joins", Count: joinsOfOneGame, Period: joinsOfOneGameIn, UserID: who.UserID, SubjectID: game.GameID}
	if err := ofGame.TakeOr(ctx, tx.Queries, s.env.Now(), apperr.LimitExceeded.Because("too_many_returns", "you may join one game {limit} times", joinsOfOneGame)); err != nil {
		return err
	}
	daily := allowance.Bucket{Kind: "joins", Count: joinsPerDay, Period: day, UserID: who.UserID}
	tooMany := apperr.RateLimited.Because("too_many_joins", "you have joined very many games today; wait {wait_seconds} before the next", day/time.Duration(joinsPerDay))
	if err := daily.TakeOr(ctx, tx.Queries, s.env.Now(), tooMany); err != nil {
		return err
	}
	return s.PayForNotices(ctx, tx, who, game.GameID, 2)
}

func mustNotBeDismissed(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	former, err := membershipOf(ctx, tx.Queries, gameID, userID)
	if former.Dismissed && former.Status == memberRemoved {
		return apperr.Forbidden.Because("dismissed", "blocked: you were removed from this game, and cannot come back by yourself")
	}
	return err
}
