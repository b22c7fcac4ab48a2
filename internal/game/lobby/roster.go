package lobby

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
)

const (
	memberActive  = "active"
	memberRemoved = "removed"
	memberBlocked = "blocked"
)

// Membership is a user's place in a game.
type Membership struct {
	MembershipID uuid.UUID `json:"membership_id"`
	GameID       uuid.UUID `json:"game_id"`
	UserID       uuid.UUID `json:"user_id"`
	RaceName     string    `json:"race_name"`
	Status       string    `json:"status" enum:"active,removed,blocked"`
	JoinedAt     time.Time `json:"joined_at"`
}

func viewMembership(m store.Membership) Membership {
	return Membership{MembershipID: m.MembershipID, GameID: m.GameID, UserID: m.UserID, RaceName: m.RaceName, Status: m.Status, JoinedAt: m.JoinedAt}
}

// Member is a membership in a roster.
type Member struct {
	Membership
	UserName    string `json:"user_name"`
	DisplayName string `json:"display_name"`
	IsOwner     bool   `json:"is_owner"`
	Seat        *int32 `json:"seat,omitempty" doc:"The member's place in seats, once the game has started."`
	Ready       bool   `json:"ready"`

	Record record.Record `json:"record"`
}

// Seat is a race of a started game, with the figures that every report shows.
type Seat struct {
	RaceIndex  int32      `json:"seat"`
	RaceName   string     `json:"race_name"`
	UserID     *uuid.UUID `json:"user_id,omitempty" doc:"Absent when no member plays the race. The owner can invite someone to it while it is alive."`
	Bot        bool       `json:"bot"    doc:"A bot plays the race: it has no member, or the member is away."`
	Program    bool       `json:"program" doc:"The member's latest order said that a program wrote it."`
	Vacant     bool       `json:"vacant" doc:"Its member left."`
	Alive      bool       `json:"alive"`
	Rank       int32      `json:"rank"`
	Winner     bool       `json:"winner"`
	Planets    int32      `json:"planets"`
	Population float64    `json:"population"`
	Industry   float64    `json:"industry"`
	Ready      bool       `json:"ready"`

	VacationUntil *time.Time `json:"vacation_until,omitempty" doc:"Present while the member is on vacation."`
}

// Roster says who is in a game and how they stand.
type Roster struct {
	Items []Member `json:"items" doc:"In order of joining. Only the owner and admins see former members."`
	Seats []Seat   `json:"seats" doc:"Every race, bots included. Empty until the game has started."`
}

// Roster lists a game's members and races, to those inside it.
func (s *Service) Roster(ctx context.Context, who actor.Actor, in state.GameRef) (Roster, error) {
	q := s.env.DB.Queries
	game, err := foundGame(q.GetGame(ctx, in.GameID))
	if err != nil {
		return Roster{}, err
	}
	if err := mustBeInside(ctx, q, who, game); err != nil {
		return Roster{}, err
	}
	members, err := q.ListRosterMembers(ctx, game.GameID)
	if err != nil {
		return Roster{}, err
	}
	roster := Roster{Items: []Member{}}
	if roster.Seats, err = seatsOf(ctx, q, game.GameID); err != nil {
		return Roster{}, err
	}
	for i, seat := range roster.Seats {
		if hasEnded(game) || !valueOf(seat.VacationUntil).After(s.env.Now()) {
			roster.Seats[i].VacationUntil = nil
		}
	}
	for _, row := range members {
		if row.Membership.Status == memberActive || who.IsAdmin() || isOwner(who, game) {
			roster.Items = append(roster.Items, memberOf(game, row, roster.Seats))
		}
	}
	return roster, addRecords(ctx, q, roster.Items)
}

func addRecords(ctx context.Context, q *store.Queries, members []Member) error {
	userIDs := make([]uuid.UUID, len(members))
	for i, member := range members {
		userIDs[i] = member.UserID
	}
	records, err := record.OfAll(ctx, q, userIDs)
	for i, userID := range userIDs {
		members[i].Record = records[userID]
	}
	return err
}

func seatsOf(ctx context.Context, q *store.Queries, gameID uuid.UUID) ([]Seat, error) {
	rows, err := q.ListRosterSeats(ctx, gameID)
	seats := make([]Seat, len(rows))
	for i, row := range rows {
		seats[i] = Seat(row)
	}
	return seats, err
}

func memberOf(game store.Game, row store.ListRosterMembersRow, seats []Seat) Member {
	member := Member{
		Membership: viewMembership(row.Membership), UserName: row.UserName, DisplayName: row.DisplayName,
		IsOwner: valueOf(game.OwnerUserID) == row.Membership.UserID,
	}
	if i := slices.IndexFunc(seats, func(seat Seat) bool { return valueOf(seat.UserID) == member.UserID }); i >= 0 {
		member.Seat, member.Ready = &seats[i].RaceIndex, seats[i].Ready
	}
	return member
}
