package lobby

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/game/state"
)

const (
	applicationApproved  = "approved"
	applicationRejected  = "rejected"
	applicationWithdrawn = "withdrawn"
)

// Application asks for a seat in a public game.
type Application struct {
	ApplicationID uuid.UUID  `json:"application_id"`
	GameID        uuid.UUID  `json:"game_id"`
	GameName      string     `json:"game_name"`
	UserID        uuid.UUID  `json:"user_id"`
	UserName      string     `json:"user_name"`
	RaceName      string     `json:"race_name"`
	Status        string     `json:"status" enum:"pending,approved,rejected,withdrawn"`
	CreatedAt     time.Time  `json:"created_at"`
	ClosedAt      *time.Time `json:"closed_at,omitempty"`
}

// ApplicationRef names an application.
type ApplicationRef struct {
	ApplicationID uuid.UUID `json:"application_id"`
}

// ApplicationsQuery asks for a page of applications.
type ApplicationsQuery struct {
	paging.Request
	Status string `json:"status,omitempty" enum:"pending,approved,rejected,withdrawn"`
}

// GameApplicationsQuery asks for a page of one game's applications.
type GameApplicationsQuery struct {
	state.GameRef
	ApplicationsQuery
}

var errNoSuchApplication = apperr.NotFound.Because("no_such_application", "there is no such application")

// MyApplications lists the caller's applications, newest first.
func (s *Service) MyApplications(ctx context.Context, who actor.Actor, in ApplicationsQuery) (paging.List[Application], error) {
	w, err := in.Descending()
	if err != nil {
		return paging.List[Application]{}, err
	}
	rows, err := s.env.DB.PageApplicationsOfUser(ctx, store.PageApplicationsOfUserParams{
		UserID: who.UserID, Status: in.Status, BeforeTime: w.Time, BeforeID: w.ID, FetchCount: w.Fetch,
	})
	return pageOfApplications(w, rows), err
}

// Applications lists a game's applications, oldest first, for an admin.
func (s *Service) Applications(ctx context.Context, _ actor.Actor, in GameApplicationsQuery) (paging.List[Application], error) {
	w, err := in.Ascending()
	if err != nil {
		return paging.List[Application]{}, err
	}
	if _, err := foundGame(s.env.DB.GetGame(ctx, in.GameID)); err != nil {
		return paging.List[Application]{}, err
	}
	rows, err := s.env.DB.PageApplicationsOfGame(ctx, store.PageApplicationsOfGameParams{
		GameID: in.GameID, Status: in.Status, AfterTime: w.Time, AfterID: w.ID, FetchCount: w.Fetch,
	})
	return pageOfApplications(w, rows), err
}

// AllApplications lists the applications to every game, oldest first, for an admin.
func (s *Service) AllApplications(ctx context.Context, _ actor.Actor, in ApplicationsQuery) (paging.List[Application], error) {
	w, err := in.Ascending()
	if err != nil {
		return paging.List[Application]{}, err
	}
	rows, err := s.env.DB.PageApplications(ctx, store.PageApplicationsParams{Status: in.Status, AfterTime: w.Time, AfterID: w.ID, FetchCount: w.Fetch})
	return pageOfApplications(w, rows), err
}

func pageOfApplications[Row store.PageApplicationsRow | store.PageApplicationsOfGameRow | store.PageApplicationsOfUserRow](w paging.Window, rows []Row) paging.List[Application] {
	item := func(row Row) Application { return applicationOf(store.GetApplicationRow(row)) }
	return paging.Page(w, rows, item, func(row Row) paging.Key {
		last := item(row)
		return paging.Key{Time: last.CreatedAt, ID: last.ApplicationID}
	})
}

func getApplication(ctx context.Context, tx *db.Tx, id uuid.UUID) (store.GetApplicationRow, error) {
	row, err := tx.GetApplication(ctx, id)
	if db.IsNotFound(err) {
		return row, errNoSuchApplication
	}
	return row, err
}

func viewApplication(ctx context.Context, tx *db.Tx, id uuid.UUID) (Application, error) {
	row, err := getApplication(ctx, tx, id)
	return applicationOf(row), err
}

func applicationOf(row store.GetApplicationRow) Application {
	a := row.Application
	return Application{
		ApplicationID: a.ApplicationID, GameID: a.GameID, GameName: row.GameName, UserID: a.UserID, UserName: row.UserName,
		RaceName: a.RaceName, Status: a.Status, CreatedAt: a.CreatedAt, ClosedAt: a.ClosedAt,
	}
}

func (s *Service) closeApplication(ctx context.Context, tx *db.Tx, id uuid.UUID, status string) error {
	closed, err := tx.CloseApplication(ctx, store.CloseApplicationParams{ApplicationID: id, Status: status, ClosedAt: new(s.env.Now())})
	if err != nil {
		return fmt.Errorf("close an application: %w", err)
	}
	if closed == 0 {
		return apperr.Conflict.Because("application_closed", "the application is no longer pending")
	}
	return nil
}
