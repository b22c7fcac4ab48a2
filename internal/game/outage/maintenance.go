package outage

import (
	"context"
	"time"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const (
	maxNoteLength = 200
	// Whoever is in no game and has been away for longer is not told, and asks on opening a page.
	recentlySeen = 48 * time.Hour
)

// ErrMaintenance refuses a player's change. Clients of every release take its code as one to try again.
var ErrMaintenance = apperr.Unavailable.Because("maintenance", "the server is closed for maintenance; no turn runs, and lost time is given back")

// Maintenance is an outage that an admin has declared.
type Maintenance struct {
	Enabled bool       `json:"enabled"`
	Since   *time.Time `json:"since,omitempty"`
	Note    string     `json:"note,omitempty" doc:"The admin's own words to the players."`
}

// MaintenanceChange begins or ends maintenance.
type MaintenanceChange struct {
	Enabled bool    `json:"enabled"`
	Note    *string `json:"note,omitempty" doc:"One line for the players, of at most 200 characters. A repeat without it keeps the last."`
}

// InMaintenance reports whether the server is closed to players' changes.
func InMaintenance(ctx context.Context, q *store.Queries) (bool, error) {
	maintenance, err := readMaintenance(ctx, q)
	return maintenance.Enabled, err
}

// RefuseInMaintenance returns ErrMaintenance for as long as that lasts.
func RefuseInMaintenance(ctx context.Context, q *store.Queries) error {
	closed, err := InMaintenance(ctx, q)
	if closed {
		return ErrMaintenance
	}
	return err
}

// Maintenance says whether there is any, and why.
func (s *Service) Maintenance(ctx context.Context, _ actor.Actor) (Maintenance, error) {
	return readMaintenance(ctx, s.env.DB.Queries)
}

func readMaintenance(ctx context.Context, q *store.Queries) (Maintenance, error) {
	row, err := q.GetMaintenance(ctx)
	switch {
	case db.IsNotFound(err):
		return Maintenance{}, nil
	case err != nil:
		return Maintenance{}, err
	default:
		return Maintenance{Enabled: true, Since: &row.StartedAt, Note: row.Note}, nil
	}
}

// SetMaintenance closes the server or opens it again. A repeat does no harm.
func (s *Service) SetMaintenance(ctx context.Context, _ actor.Actor, in MaintenanceChange) (Maintenance, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Maintenance, error) {
		if in.Enabled {
			return s.beginMaintenance(ctx, tx, in.Note)
		}
		return Maintenance{}, s.endMaintenance(ctx, tx)
	})
}

func (s *Service) beginMaintenance(ctx context.Context, tx *db.Tx, note *string) (Maintenance, error) {
	if note != nil {
		line, err := text.Line("note", *note, maxNoteLength)
		if err != nil {
			return Maintenance{}, err
		}
		note = &line
	}
	row, err := tx.BeginMaintenance(ctx, store.BeginMaintenanceParams{Now: s.env.Now(), Note: note})
	if err != nil {
		return Maintenance{}, err
	}
	return Maintenance{Enabled: true, Since: &row.StartedAt, Note: row.Note}, s.announceMaintenance(ctx, tx)
}

// endMaintenance enters its time in every game's ledger, gives it back to listings and votes, and
// wakes the games whose turn it may have kept from running.
func (s *Service) endMaintenance(ctx context.Context, tx *db.Tx) error {
	since, err := tx.EndMaintenance(ctx)
	if db.IsNotFound(err) {
		return nil
	} else if err != nil {
		return err
	}
	now := s.env.Now()
	if err := tx.InsertOutage(ctx, store.InsertOutageParams{StartedAt: since, EndedAt: now}); err != nil {
		return err
	}
	// The margin takes in a game that is held while this transaction is still open.
	waiting, err := tx.ListGamesThatMayBeDue(ctx, now.Add(time.Minute))
	if err != nil {
		return err
	}
	postponed, err := prolongWaits(ctx, tx, since, now)
	if err != nil {
		return err
	}
	woken := append(wake.Game.ForEach(waiting), postponed...)
	if err := outbox.RequestAll(ctx, tx, woken.Because(wake.MaintenanceEnded)); err != nil {
		return err
	}
	return s.announceMaintenance(ctx, tx)
}

func (s *Service) announceMaintenance(ctx context.Context, tx *db.Tx) error {
	users, err := tx.ListLikelyVisitors(ctx, s.env.Now().Add(-recentlySeen))
	if err != nil {
		return err
	}
	return notify.New(s.env).Submit(ctx, tx, notify.Intent{To: users, Payload: notify.MaintenanceChanged{}})
}
