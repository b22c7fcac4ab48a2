// Package vote lets the players of a started game pause it, resume it, give a turn more time or agree
// to a draw. A vote is decided only by a ballot, so nobody carries one by leaving, dying or being removed.
// docs/votes.md has the rules.
package vote

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/state"
	"galaxy/internal/game/window"
	"galaxy/internal/platform"
)

// Service counts votes and carries them out.
type Service struct {
	env     platform.Env
	lobby   *lobby.Service
	windows *window.Service
	notices *notify.Service
}

// New returns the service.
func New(env platform.Env) *Service {
	return &Service{env: env, lobby: lobby.New(env), windows: window.New(env), notices: notify.New(env)}
}

// Vote is a motion that is open.
type Vote struct {
	VoteID   uuid.UUID `json:"vote_id"`
	Motion   Motion    `json:"motion" enum:"pause,resume,extend,draw"`
	ClosesAt time.Time `json:"closes_at" doc:"When it lapses. A vote to extend also lapses with its turn."`
	For      []string  `json:"for" doc:"The races that agree."`
	Against  []string  `json:"against"`
	Needed   int       `json:"needed" doc:"How many must agree. If as many do because a player has gone, the next yes carries it, even a repeated one."`
	MyYes    *bool     `json:"my_yes,omitempty" doc:"The caller's ballot."`
}

// Agenda is what a game's players are voting on, and could.
type Agenda struct {
	Items            []Vote   `json:"items"`
	MayVote          bool     `json:"may_vote" doc:"The caller leads a living race in a game that is under way."`
	Motions          []Motion `json:"motions" enum:"pause,resume,extend,draw" doc:"Those on which the caller could call a vote now."`
	PauseSeconds     int64    `json:"pause_seconds" doc:"How long a pause by vote lasts."`
	ExtensionSeconds int64    `json:"extension_seconds" doc:"How much time a vote to extend gives."`
}

// session is a game's votes as one user finds them.
type session struct {
	game   *state.Game
	seats  state.Seats
	voters electorate
	me     *store.Seat // nil for someone without a vote
	open   []store.Vote
	spans  spans
	now    time.Time
}

// List returns a game's open votes to those inside it.
func (s *Service) List(ctx context.Context, who actor.Actor, in state.GameRef) (Agenda, error) {
	game, err := s.lobby.ReadAsInsider(ctx, who, in.GameID)
	if err != nil {
		return Agenda{}, err
	}
	if !state.Of(game).In(state.UnderWay...) {
		return session{}.agenda(), nil
	}
	runtime, err := s.env.DB.GetRuntime(ctx, in.GameID)
	if err != nil {
		return Agenda{}, err
	}
	found, err := s.read(ctx, s.env.DB.Queries, &state.Game{RuntimeRecord: runtime, Lobby: game}, who.UserID)
	return found.agenda(), err
}

func (s *Service) read(ctx context.Context, q *store.Queries, g *state.Game, userID uuid.UUID) (session, error) {
	turn, err := g.Clock()
	if err != nil {
		return session{}, err
	}
	seats, err := g.Seats(ctx, q)
	if err != nil {
		return session{}, err
	}
	found := session{game: g, seats: seats, voters: electorateOf(seats), spans: spansOf(turn.Schedule.Interval()), now: s.env.Now()}
	for _, voter := range found.voters {
		if *voter.Seat.UserID == userID && !g.Runtime().HasEnded() {
			found.me = &voter.Seat
		}
	}
	found.open, err = q.ListOpenVotes(ctx, store.ListOpenVotesParams{GameID: g.GameID, Turn: g.CurrentTurn, Now: found.now})
	found.open = slices.DeleteFunc(found.open, func(v store.Vote) bool { return len(found.voters.among(v.Ayes)) == 0 })
	return found, err
}

// reread finds the session again, after a change.
func (s *Service) reread(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) (session, error) {
	g, err := state.Lock(ctx, tx, gameID)
	if err != nil {
		return session{}, err
	}
	return s.read(ctx, tx.Queries, g, userID)
}

func (s session) find(m Motion) (store.Vote, bool) {
	i := slices.IndexFunc(s.open, func(v store.Vote) bool { return Motion(v.Motion) == m })
	if i < 0 {
		return store.Vote{}, false
	}
	return s.open[i], true
}

func (s session) agenda() Agenda {
	agenda := Agenda{
		Items: []Vote{}, Motions: []Motion{}, MayVote: s.me != nil,
		PauseSeconds: int64(s.spans.pause.Seconds()), ExtensionSeconds: int64(s.spans.extension.Seconds()),
	}
	for _, v := range s.open {
		agenda.Items = append(agenda.Items, s.view(v))
	}
	for _, m := range motions {
		_, isOpen := s.find(m)
		if s.me != nil && !isOpen && m.obstacle(s.game) == nil && s.voters.mustSuffice(m) == nil {
			agenda.Motions = append(agenda.Motions, m)
		}
	}
	return agenda
}

func (s session) view(v store.Vote) Vote {
	vote := Vote{
		VoteID: v.VoteID, Motion: Motion(v.Motion), ClosesAt: v.ClosesAt,
		For: s.voters.among(v.Ayes), Against: s.voters.among(v.Noes), Needed: s.voters.needed(v, s.now),
	}
	if s.me != nil {
		if yes := slices.Contains(v.Ayes, s.me.RaceIndex); yes || slices.Contains(v.Noes, s.me.RaceIndex) {
			vote.MyYes = &yes
		}
	}
	return vote
}
