package lobby

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// A listed game has no owner, so its maker has no more say in it than the strangers who join.

const (
	defaultListedPlayers = 8
	// Strangers share the cost of each turn, which grows with the square of the races.
	maxListedRaces = 50

	day             = 24 * time.Hour
	defaultListedTo = 7 * day
	maxListedDays   = 30
)

var (
	errNobodyRuns = apperr.Forbidden.Because("nobody_runs", "no one player runs a listed game; once it has started, its players decide by vote")
	errJoinOpenly = apperr.Conflict.Because("join_openly", "a listed game needs no invite or application; anyone can join it")
)

// Terms say whom a listed game takes.
type Terms struct {
	MinReliability  int32 `json:"min_reliability,omitempty"  doc:"The percentage of deadlines that a player must have met. The default is 0. A newcomer counts as 80."`
	ProgramsWelcome *bool `json:"programs_welcome,omitempty" doc:"False refuses every order that says a program wrote it. The default is true."`
}

// NewListing puts a new game on the list of open games.
type NewListing struct {
	Listed   bool       `json:"listed,omitempty"    doc:"Anyone may join at once, and nobody owns the game. It has 8 seats unless max_players says otherwise, and at most 50 races."`
	StartsAt *time.Time `json:"starts_at,omitempty" doc:"When a listed game that is not yet full starts, with bots in the empty seats. The default is in a week, and the latest in 30 days."`
	Terms
}

func (l NewListing) mustBeUnused() error {
	const why = "is only for a listed game"
	switch {
	case l.StartsAt != nil:
		return apperr.Field("starts_at", why)
	case l.MinReliability != 0:
		return apperr.Field("min_reliability", why)
	case l.ProgramsWelcome != nil && !*l.ProgramsWelcome:
		return apperr.Field("programs_welcome", why)
	default:
		return nil
	}
}

// Listing is what a game shows of how it was listed.
type Listing struct {
	Listed          bool       `json:"listed"`
	ListedBy        string     `json:"listed_by,omitempty"    doc:"The name of the player who listed it."`
	SeriesID        *uuid.UUID `json:"series_id,omitempty"`
	StartsAt        *time.Time `json:"starts_at,omitempty"    doc:"Until a listed game starts. Absent while nobody has joined a series' game."`
	WaitSeconds     int32      `json:"wait_seconds,omitempty" doc:"How long a series' game waits after its first player has joined."`
	MinReliability  int32      `json:"min_reliability"`
	ProgramsWelcome bool       `json:"programs_welcome"`
}

func listingOf(row store.ListGameViewsRow) Listing {
	game := row.Game
	listing := Listing{
		Listed: game.Listed, ListedBy: row.MakerName, SeriesID: game.SeriesID,
		MinReliability: game.MinReliability, ProgramsWelcome: game.ProgramsWelcome,
	}
	if isListing(game) {
		listing.StartsAt, listing.WaitSeconds = game.StartsAt, valueOf(row.WaitSeconds)
	}
	return listing
}

// isListing reports whether the game is listed and still waits for its players.
func isListing(game store.Game) bool { return game.Listed && state.Of(game) == state.EnrollmentOpen }

// withdraws reports whether action is a maker's taking back a listing that nobody else has joined.
func withdraws(who actor.Actor, game store.Game, isMember bool, members int32, action state.Action) bool {
	return action == state.Cancel && isListing(game) && valueOf(game.ListedBy) == who.UserID && isMember && members == 1
}

func (s *Service) createListed(ctx context.Context, who actor.Actor, in NewPrivateGame) (Game, error) {
	if in.Start {
		return Game{}, apperr.Field("start", "is not for a listed game, which starts by itself")
	}
	draft, err := s.draftListed(in.NewGame, in.Terms)
	if err != nil {
		return Game{}, err
	}
	now := s.env.Now()
	startsAt := cmp.Or(in.StartsAt, new(now.Add(defaultListedTo)))
	if !startsAt.After(now) || startsAt.After(now.Add(maxListedDays*day)) {
		return Game{}, apperr.Invalid("starts_at", "start_time", "must be in the future, by at most {days} days", maxListedDays)
	}
	name, err := racename.Parse(in.RaceName)
	if err != nil {
		return Game{}, err
	}
	draft.ListedBy, draft.StartsAt = &who.UserID, startsAt
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		maker, err := s.accounts.Hold(ctx, tx, who.UserID)
		if err != nil {
			return Game{}, err
		}
		if err := mayOwnAnother(ctx, tx, maker); err != nil {
			return Game{}, err
		}
		game, err := s.insertListed(ctx, tx, draft)
		if err != nil {
			return Game{}, err
		}
		if err := s.pay(ctx, tx, who, game.GameID, budget.OfGame); err != nil {
			return Game{}, err
		}
		if _, err := s.joinListing(ctx, tx, who, game, maker, name); err != nil {
			return Game{}, err
		}
		if err := outbox.Request(ctx, tx, wake.Listing.For(game.GameID).Because(wake.Listed)); err != nil {
			return Game{}, err
		}
		return s.changed(ctx, tx, who, game.GameID)
	})
}

func (s *Service) draftListed(in NewGame, terms Terms) (store.Game, error) {
	if in.MaxPlayers == nil {
		in.MaxPlayers = new(max(defaultListedPlayers, valueOf(in.MinPlayers)))
	}
	game, err := s.draft(in)
	if err != nil {
		return game, err
	}
	if game.MaxPlayers+game.Bots > maxListedRaces {
		return game, apperr.Invalid("max_players", "listing_too_large", "a listed game may have at most {limit} races, bots included", maxListedRaces)
	}
	terms.imposeOn(&game)
	return game, cmp.Or(
		mustBeWithin("max_players", game.MaxPlayers, 2, maxListedRaces),
		mustBeWithin("min_reliability", game.MinReliability, 0, 100),
	)
}

func (t Terms) imposeOn(game *store.Game) {
	game.MinReliability, game.ProgramsWelcome = t.MinReliability, t.ProgramsWelcome == nil || *t.ProgramsWelcome
}

// insertListed stores a game that is open at once.
func (s *Service) insertListed(ctx context.Context, tx *db.Tx, draft store.Game) (store.Game, error) {
	game, err := insertGame(ctx, tx, draft)
	if err != nil {
		return game, err
	}
	if err := s.move(ctx, tx, game, state.OpenEnrollment, ""); err != nil {
		return game, err
	}
	return tx.MarkGameListed(ctx, store.MarkGameListedParams{
		GameID: draft.GameID, ListedBy: draft.ListedBy, SeriesID: draft.SeriesID, SeriesNumber: draft.SeriesNumber,
		StartsAt: draft.StartsAt, MinReliability: draft.MinReliability, ProgramsWelcome: draft.ProgramsWelcome,
	})
}
