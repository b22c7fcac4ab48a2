package lobby

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/game/state"
)

// Rules are the settings that are fixed at the start, but for the schedule, its zone and early turns.
type Rules struct {
	TurnSchedule   string `json:"turn_schedule"`
	TimeZone       string `json:"time_zone"`
	MinPlayers     int32  `json:"min_players"`
	MaxPlayers     int32  `json:"max_players"`
	Bots           int32  `json:"bots"`
	EarlyTurn      bool   `json:"early_turn"`
	LastTurn       int32  `json:"last_turn,omitempty"`
	BotAfterMisses int32  `json:"bot_after_misses,omitempty"`
	GalaxyRules
}

// GameSummary is what someone who may join a game is shown.
type GameSummary struct {
	GameID      uuid.UUID `json:"game_id"`
	GameName    string    `json:"game_name"`
	Description string    `json:"description"`
	Status      string    `json:"status" enum:"draft,enrollment_open,ready_to_start,starting,start_failed,running,paused,finished,cancelled"`
	MemberCount int32     `json:"member_count"`
	OpenArchive bool      `json:"open_archive" doc:"Once the game has finished, each of its players can see every order and report."`
	Rules
}

// Game is a game as the caller sees it.
type Game struct {
	GameSummary
	Visibility    string         `json:"visibility" enum:"public,private,listed"`
	OwnerUserID   *uuid.UUID     `json:"owner_user_id,omitempty"`
	IsOwner       bool           `json:"is_owner"`
	Actions       []state.Action `json:"actions" doc:"What the caller can do now: open_enrollment, ready_to_start, start, retry_start, pause, resume, cancel."`
	CurrentTurn   int32          `json:"current_turn"`
	NextTurnAt    *time.Time     `json:"next_turn_at" doc:"Null unless the game is running."`
	Held          bool           `json:"held,omitempty" doc:"The deadline fell in an outage, or over_budget is set. A new one is announced when that ends."`
	OverBudget    bool           `json:"over_budget,omitempty" doc:"Neither the owner nor any player has room to store the turn."`
	Maintenance   bool           `json:"maintenance,omitempty" doc:"The server is closed for maintenance: it takes no orders, and runs no turn."`
	Erasable      bool           `json:"erasable,omitempty" doc:"The caller owns this ended game, and nobody else played in it."`
	RuntimeStatus string         `json:"runtime_status,omitempty" doc:"generation_in_progress while a turn runs."`
	PauseCause    string         `json:"pause_cause,omitempty" enum:"owner,admin,force_stop,engine_unreachable,generation_failed,vote"`
	PausedUntil   *time.Time     `json:"paused_until,omitempty" doc:"When a pause by vote ends."`
	Drawn         bool           `json:"drawn,omitempty" doc:"The players ended the game by agreeing to a draw."`
	StartFailure  string         `json:"start_failure,omitempty" doc:"Why the start failed. Only for the owner and admins."`
	SeedSHA256    string         `json:"seed_sha256,omitempty" doc:"From the start of a game with open_archive: the SHA-256 of its secret seed, in hex."`
	CreatedAt     time.Time      `json:"created_at"`
	EndedAt       *time.Time     `json:"ended_at,omitempty"`
	MyRace        *MyRace        `json:"my_race,omitempty" doc:"Present for a member."`
	ApplicationID *uuid.UUID     `json:"my_application_id,omitempty" doc:"The caller's pending application."`
	Listing
}

// MyRace is the caller's part in a game.
type MyRace struct {
	RaceName     string `json:"race_name"`
	OrdersNeeded bool   `json:"orders_needed" doc:"The game is running, the race is alive, and it has no order for this turn."`
	Ready        bool   `json:"ready"`
	MissedTurns  int32  `json:"missed_turns" doc:"In a row."`
	Bot          bool   `json:"bot" doc:"A bot looks after the race until the next order."`
	Eliminated   bool   `json:"eliminated"`
	Rank         int32  `json:"rank,omitempty" doc:"From 1, once the game has started."`
	Winner       bool   `json:"winner"`
}

// Get returns a game to those inside it, and a public or listed one to anyone.
func (s *Service) Get(ctx context.Context, who actor.Actor, in state.GameRef) (Game, error) {
	return view(ctx, s.env.DB.Queries, who, in.GameID)
}

// changed tells the members' clients, and returns the game as it now is.
func (s *Service) changed(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID) (Game, error) {
	if err := s.Hint(ctx, tx, gameID); err != nil {
		return Game{}, err
	}
	return view(ctx, tx.Queries, who, gameID)
}

func view(ctx context.Context, q *store.Queries, who actor.Actor, gameID uuid.UUID) (Game, error) {
	rows, err := q.ListGameViews(ctx, store.ListGameViewsParams{ViewerID: who.UserID, GameIds: []uuid.UUID{gameID}})
	if err != nil {
		return Game{}, err
	}
	for _, row := range rows {
		if isMember := row.RaceName != nil; isMember || who.IsAdmin() || isOwner(who, row.Game) || isAdvertised(row.Game) {
			return gameOf(who, row), nil
		}
	}
	return Game{}, errNoSuchGame
}

func gameOf(who actor.Actor, row store.ListGameViewsRow) Game {
	stored := row.Game
	game := Game{
		GameSummary: summaryOf(stored, row.MemberCount), Visibility: "private",
		OwnerUserID: stored.OwnerUserID, IsOwner: isOwner(who, stored), Actions: []state.Action{},
		CurrentTurn: valueOf(row.CurrentTurn), RuntimeStatus: valueOf(row.RuntimeStatus), PauseCause: valueOf(stored.PauseCause),
		CreatedAt: stored.CreatedAt, EndedAt: stored.EndedAt, MyRace: myRaceOf(row), ApplicationID: row.ApplicationID,
		SeedSHA256: row.SeedSha256, Listing: listingOf(row),
		PausedUntil: state.PauseEnd(stored), Drawn: stored.Drawn,
	}
	if isPublic(stored) {
		game.Visibility = "public"
	} else if stored.Listed {
		game.Visibility = "listed"
	}
	if state.Of(stored) == state.Running {
		game.NextTurnAt, game.Held, game.OverBudget = row.NextTurnAt, valueOf(row.Held), valueOf(row.OverBudget)
	}
	game.Maintenance = row.Maintenance
	game.Erasable = row.Erasable
	if game.IsOwner || who.IsAdmin() {
		game.StartFailure = valueOf(stored.StartFailure)
	}
	for _, action := range Actions {
		if (governs(who, stored) || overrides(who, action) || withdraws(who, stored, row.RaceName != nil, row.MemberCount, action)) && obstacle(who, stored, row.MemberCount, action) == nil {
			game.Actions = append(game.Actions, action)
		}
	}
	return game
}

func myRaceOf(row store.ListGameViewsRow) *MyRace {
	if row.RaceName == nil {
		return nil
	}
	seated, alive, hasOrder := row.RaceIndex != nil, valueOf(row.Alive), row.Ready != nil
	return &MyRace{
		RaceName: *row.RaceName, OrdersNeeded: state.Of(row.Game) == state.Running && alive && !hasOrder,
		Ready: valueOf(row.Ready), MissedTurns: valueOf(row.Misses), Bot: valueOf(row.Bot),
		Eliminated: seated && !alive, Rank: valueOf(row.Rank), Winner: valueOf(row.Winner),
	}
}

func summaryOf(game store.Game, members int32) GameSummary {
	return GameSummary{
		GameID: game.GameID, GameName: game.GameName, Description: game.Description, Status: game.Status,
		MemberCount: members, OpenArchive: game.OpenArchive, Rules: rulesOf(game),
	}
}

func rulesOf(game store.Game) Rules {
	return Rules{
		TurnSchedule: game.TurnSchedule, TimeZone: game.TimeZone,
		MinPlayers: game.MinPlayers, MaxPlayers: game.MaxPlayers, Bots: game.Bots, EarlyTurn: game.EarlyTurn,
		LastTurn: valueOf(game.LastTurn), BotAfterMisses: valueOf(game.BotAfterMisses), GalaxyRules: galaxyRulesOf(game),
	}
}
