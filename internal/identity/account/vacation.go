package account

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/platform/allowance"
)

const (
	day, year = 24 * time.Hour, 365 * 24 * time.Hour

	vacationDaysOfYear = 30
	// A client whose clock is a little ahead must not pay a day for that.
	clockSlack = time.Minute
	// A vacation that is ended this soon, and that no turn has met, was a mistake and costs nothing.
	undoVacationWithin = time.Hour
	// Each change reaches all the user's fellow players. Ending a vacation is never refused.
	vacationChangesADay = 10
)

// Vacation is how an account stands with its days off.
type Vacation struct {
	VacationUntil    *time.Time `json:"vacation_until,omitempty" doc:"Present while the user is on vacation."`
	VacationSteward  bool       `json:"vacation_steward,omitempty" doc:"A bot looks after their races meanwhile."`
	VacationDaysLeft int        `json:"vacation_days_left" doc:"Of 30, without those of this vacation. A day that is begun counts, and comes back a year after its vacation has ended."`
}

// leave is one vacation.
type leave struct {
	StartedAt time.Time `json:"started_at"`
	EndsAt    time.Time `json:"ends_at"`
	Steward   bool      `json:"steward"`
}

// days counts every day that is begun, so that a minute around a deadline costs what the day does.
func (l leave) days() int { return max(1, int((l.EndsAt.Sub(l.StartedAt)-clockSlack+day-1)/day)) }

func vacationOf(leaves []leave, now time.Time) Vacation {
	vacation := Vacation{VacationDaysLeft: vacationDaysOfYear}
	for _, l := range leaves {
		if l.EndsAt.After(now.Add(-year)) {
			vacation.VacationDaysLeft -= l.days()
		}
		if l.EndsAt.After(now) {
			vacation.VacationUntil, vacation.VacationSteward = new(l.EndsAt.UTC()), l.Steward
		}
	}
	return vacation
}

// VacationChange begins a vacation now, changes the one under way, or ends it.
type VacationChange struct {
	Until   *time.Time `json:"until" doc:"When it ends. Null ends it now."`
	Steward *bool      `json:"steward,omitempty" doc:"A bot plays each turn for which the user sends nothing. Left out, it stays as it is, and is false for a new vacation."`
}

// SetVacation excuses the caller from the deadlines of all their games.
func (s *Service) SetVacation(ctx context.Context, who actor.Actor, in VacationChange) (Account, error) {
	return s.change(ctx, who.UserID, func(tx *db.Tx) error {
		now := s.env.Now().Truncate(time.Microsecond)
		past, current, err := readLeaves(ctx, tx, who.UserID, now)
		switch {
		case err != nil || (in.Until == nil && current == nil):
			return err
		case in.Until == nil:
			err = endLeave(ctx, tx, who.UserID, *current, now)
		default:
			err = planLeave(ctx, tx, who.UserID, in.appliedTo(current, now), vacationOf(past, now).VacationDaysLeft, now)
		}
		if err != nil {
			return err
		}
		if err := replanReminders(ctx, tx, who.UserID); err != nil {
			return err
		}
		return s.hintFellowPlayers(ctx, tx, who.UserID)
	})
}

func (c VacationChange) appliedTo(current *leave, now time.Time) leave {
	wanted := leave{StartedAt: now}
	if current != nil {
		wanted = *current
	}
	wanted.EndsAt = c.Until.Truncate(time.Microsecond)
	if c.Steward != nil {
		wanted.Steward = *c.Steward
	}
	return wanted
}

// readLeaves drops the vacations that no longer count.
func readLeaves(ctx context.Context, tx *db.Tx, userID uuid.UUID, now time.Time) (past []leave, current *leave, err error) {
	if err := tx.DeleteOldVacations(ctx, store.DeleteOldVacationsParams{UserID: userID, EndedBy: now.Add(-year)}); err != nil {
		return nil, nil, err
	}
	rows, err := tx.ListVacations(ctx, userID)
	for _, row := range rows {
		if l := (leave{row.StartedAt, row.EndsAt, row.Steward}); l.EndsAt.After(now) {
			current = &l
		} else {
			past = append(past, l)
		}
	}
	return past, current, err
}

func planLeave(ctx context.Context, tx *db.Tx, userID uuid.UUID, wanted leave, daysLeft int, now time.Time) error {
	switch latest := wanted.StartedAt.Add(time.Duration(daysLeft) * day); {
	case !wanted.EndsAt.After(now):
		return apperr.Invalid("until", "vacation_in_past", "must be in the future; null ends a vacation")
	case daysLeft <= 0:
		return apperr.LimitExceeded.Because("vacation_used_up", "until: you have taken the {limit} days of vacation that a year has", vacationDaysOfYear)
	case wanted.EndsAt.After(latest.Add(clockSlack)):
		return apperr.LimitExceeded.Because("vacation_too_long", "until: a year has {limit} days of vacation, and yours last until {latest_at}",
			vacationDaysOfYear, latest.UTC().Format(time.RFC3339))
	}
	changes := allowance.Bucket{Kind: "vacation", Count: vacationChangesADay, Period: day, UserID: userID}
	tooOften := apperr.RateLimited.Because("too_many_vacation_changes", "you may change your vacation {limit} times a day; it can still be ended", vacationChangesADay)
	if err := changes.TakeOr(ctx, tx.Queries, now, tooOften); err != nil {
		return err
	}
	return saveLeave(ctx, tx, userID, wanted)
}

func endLeave(ctx context.Context, tx *db.Tx, userID uuid.UUID, current leave, now time.Time) error {
	if now.Sub(current.StartedAt) <= undoVacationWithin {
		undone, err := tx.DeleteUnusedVacation(ctx, store.DeleteUnusedVacationParams{UserID: userID, StartedAt: current.StartedAt, Now: now})
		if err != nil || undone > 0 {
			return err
		}
	}
	current.EndsAt = now
	return saveLeave(ctx, tx, userID, current)
}

func saveLeave(ctx context.Context, tx *db.Tx, userID uuid.UUID, l leave) error {
	return tx.SaveVacation(ctx, store.SaveVacationParams{UserID: userID, StartedAt: l.StartedAt, EndsAt: l.EndsAt, Steward: l.Steward})
}

func (s *Service) hintFellowPlayers(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	games, err := tx.ListFellowPlayers(ctx, userID)
	if err != nil {
		return err
	}
	hints := make([]notify.Intent, len(games))
	for i, game := range games {
		hints[i] = notify.Intent{To: game.Members, Payload: notify.GameUpdated{GameID: game.GameID}}
	}
	return notify.New(s.env).Submit(ctx, tx, hints...)
}
