package lobby

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
)

// Each application is a mail to the admins.
const maxApplicationsToGame = 5

// NewApplication asks for a seat. The name is checked now and reserved on approval.
type NewApplication struct {
	state.GameRef
	RaceName string `json:"race_name"`
}

// Apply asks the admins for a seat in a public game.
func (s *Service) Apply(ctx context.Context, who actor.Actor, in NewApplication) (Application, error) {
	name, err := racename.Parse(in.RaceName)
	if err != nil {
		return Application{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Application, error) {
		user, err := s.accounts.Hold(ctx, tx, who.UserID)
		if err != nil {
			return Application{}, err
		}
		game, err := lockGame(ctx, tx, in.GameID)
		if err != nil {
			return Application{}, err
		}
		if err := mustKnowOf(ctx, tx.Queries, who, game); err != nil {
			return Application{}, err
		}
		if err := mayApply(ctx, tx, game, user); err != nil {
			return Application{}, err
		}
		if err := s.names.MustBeFree(ctx, tx, game.GameID, user.UserID, name); err != nil {
			return Application{}, err
		}
		application, err := tx.InsertApplication(ctx, store.InsertApplicationParams{
			ApplicationID: uuid.New(), GameID: game.GameID, UserID: user.UserID, RaceName: name.Text, CreatedAt: s.env.Now(),
		})
		if err != nil {
			return Application{}, err
		}
		if err := s.tellOfApplication(ctx, tx, application, factsOf(application)); err != nil {
			return Application{}, err
		}
		return viewApplication(ctx, tx, application.ApplicationID)
	})
}

func mayApply(ctx context.Context, tx *db.Tx, game store.Game, user account.Account) error {
	if game.Listed {
		return errJoinOpenly
	}
	if !isPublic(game) {
		return apperr.Conflict.Because("invite_needed", "a private game takes no applications; ask its owner for an invite")
	}
	if err := state.Of(game).Require("an application", state.EnrollmentOpen); err != nil {
		return err
	}
	if err := mayJoin(ctx, tx, game, user); err != nil {
		return err
	}
	earlier, err := tx.CountApplicationsToGame(ctx, store.CountApplicationsToGameParams{GameID: game.GameID, UserID: user.UserID})
	switch {
	case err != nil:
		return err
	case earlier.Pending > 0:
		return apperr.Conflict.Because("already_applied", "application: you have already applied to this game")
	case earlier.Total >= maxApplicationsToGame:
		return apperr.LimitExceeded.Because("too_many_applications", "application: you may apply to one game {limit} times", maxApplicationsToGame)
	default:
		return mustHaveRoom(ctx, tx, game)
	}
}

// Withdraw takes back the caller's pending application.
func (s *Service) Withdraw(ctx context.Context, who actor.Actor, in ApplicationRef) (Application, error) {
	return s.decide(ctx, who, in, func(tx *db.Tx, _ store.Game, application store.Application) error {
		return s.closeApplication(ctx, tx, application.ApplicationID, applicationWithdrawn)
	})
}

// Approve makes the applicant a member, for an admin.
func (s *Service) Approve(ctx context.Context, who actor.Actor, in ApplicationRef) (Application, error) {
	return s.decide(ctx, who, in, func(tx *db.Tx, game store.Game, application store.Application) error {
		if err := s.closeApplication(ctx, tx, application.ApplicationID, applicationApproved); err != nil {
			return err
		}
		if err := state.Of(game).Require("an approval", state.Enrolling...); err != nil {
			return err
		}
		user, err := s.accounts.Hold(ctx, tx, application.UserID)
		if err != nil {
			return err
		}
		name, err := racename.Parse(application.RaceName)
		if err != nil {
			return err
		}
		if _, err := s.enrol(ctx, tx, game, user, name); err != nil {
			return err
		}
		if err := s.tellOfApplication(ctx, tx, application, notify.ApplicationApproved(factsOf(application))); err != nil {
			return err
		}
		return s.Hint(ctx, tx, game.GameID)
	})
}

// Reject turns an application down, for an admin.
func (s *Service) Reject(ctx context.Context, who actor.Actor, in ApplicationRef) (Application, error) {
	return s.decide(ctx, who, in, func(tx *db.Tx, _ store.Game, application store.Application) error {
		return s.reject(ctx, tx, application)
	})
}

func (s *Service) reject(ctx context.Context, tx *db.Tx, application store.Application) error {
	if err := s.closeApplication(ctx, tx, application.ApplicationID, applicationRejected); err != nil {
		return err
	}
	return s.tellOfApplication(ctx, tx, application, notify.ApplicationRejected(factsOf(application)))
}

// decide runs decision with the applicant and the game locked.
func (s *Service) decide(ctx context.Context, who actor.Actor, in ApplicationRef, decision func(*db.Tx, store.Game, store.Application) error) (Application, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Application, error) {
		row, err := getApplication(ctx, tx, in.ApplicationID)
		if err != nil {
			return Application{}, err
		}
		if !who.IsAdmin() && row.Application.UserID != who.UserID {
			return Application{}, errNoSuchApplication
		}
		if _, err := account.Lock(ctx, tx, row.Application.UserID); err != nil {
			return Application{}, err
		}
		game, err := lockGame(ctx, tx, row.Application.GameID)
		if err != nil {
			return Application{}, err
		}
		if err := decision(tx, game, row.Application); err != nil {
			return Application{}, err
		}
		return viewApplication(ctx, tx, in.ApplicationID)
	})
}
