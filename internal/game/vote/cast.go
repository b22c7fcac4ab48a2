package vote

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/allowance"
	"galaxy/internal/platform/wake"
)

const (
	day = 24 * time.Hour
	// callsADay is how often one player may call one motion in one game.
	callsADay = 3
	// Past this many ballots in a day, a player's changes of mind show only with the next news.
	announcedBallotsADay = 50
	// A vote's caller pays for the news of it, of its outcome and of a pause's end.
	noticesOfVote = 3
)

// Ballot is one player's word on a motion.
type Ballot struct {
	GameID uuid.UUID  `json:"game_id"`
	Motion Motion     `json:"motion" enum:"pause,resume,extend,draw"`
	Yes    bool       `json:"yes" doc:"A yes calls the vote if it is not open. A ballot can be changed while it is."`
	VoteID *uuid.UUID `json:"vote_id,omitempty" doc:"The vote that is meant. If that has closed, the answer is conflict and no other is called."`
}

// Outcome is what a ballot led to.
type Outcome struct {
	Agenda
	Carried bool `json:"carried" doc:"This ballot decided the vote, and the motion is carried out."`
}

// Cast records the caller's ballot, and carries the motion out if that makes enough.
func (s *Service) Cast(ctx context.Context, who actor.Actor, in Ballot) (Outcome, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Outcome, error) {
		if err := s.lobby.AdmitVoter(ctx, tx, who, in.GameID); err != nil {
			return Outcome{}, err
		}
		before, err := s.reread(ctx, tx, in.GameID, who.UserID)
		if err != nil {
			return Outcome{}, err
		}
		carried, err := s.count(ctx, tx, who, before, in)
		if err != nil {
			return Outcome{}, err
		}
		after, err := s.reread(ctx, tx, in.GameID, who.UserID)
		return Outcome{Agenda: after.agenda(), Carried: carried}, err
	})
}

func (s *Service) count(ctx context.Context, tx *db.Tx, who actor.Actor, at session, in Ballot) (carried bool, err error) {
	if at.me == nil {
		return false, apperr.Forbidden.Because("vote_without_race", "only a player whose race is alive has a vote")
	}
	v, open := at.find(in.Motion)
	if in.VoteID != nil && (!open || v.VoteID != *in.VoteID) {
		return false, apperr.Conflict.Because("vote_closed", "vote_id: that vote has closed")
	}
	// A yes can always be taken back.
	if err := in.Motion.obstacle(at.game); err != nil && (in.Yes || !open) {
		return false, err
	}
	switch {
	case !open && !in.Yes:
		return false, nil
	case !open:
		if v, err = s.call(ctx, tx, who, at, in.Motion); err != nil {
			return false, err
		}
	}
	v = withBallot(v, at.me.RaceIndex, in.Yes)
	ayes := len(at.voters.among(v.Ayes))
	carried = in.Yes && ayes >= at.voters.needed(v, at.now)
	if carried || ayes == 0 {
		return carried, s.close(ctx, tx, at, in.Motion, carried)
	}
	if err := tx.SaveVote(ctx, store.SaveVoteParams(v)); err != nil {
		return false, err
	}
	if !open {
		return false, s.announce(ctx, tx, at, v)
	}
	hints := allowance.Bucket{Kind: "ballots", Count: announcedBallotsADay, Period: day, UserID: who.UserID, SubjectID: in.GameID}
	allowed, err := hints.Take(ctx, tx.Queries, at.now)
	if !allowed {
		return false, err
	}
	return false, s.lobby.Hint(ctx, tx, in.GameID)
}

// call returns a new vote with no ballots, once its caller has paid for it.
func (s *Service) call(ctx context.Context, tx *db.Tx, who actor.Actor, at session, m Motion) (store.Vote, error) {
	gameID := at.game.GameID
	if err := at.voters.mustSuffice(m); err != nil {
		return store.Vote{}, err
	}
	calls := allowance.Bucket{Kind: "votes:" + string(m), Count: callsADay, Period: day, UserID: who.UserID, SubjectID: gameID}
	tooOften := apperr.RateLimited.Because("too_many_votes", "you may call this vote {limit} times a day in one game; another player still can", callsADay)
	if err := calls.TakeOr(ctx, tx.Queries, at.now, tooOften); err != nil {
		return store.Vote{}, err
	}
	v := store.Vote{GameID: gameID, Motion: string(m), VoteID: uuid.New(), Turn: at.game.CurrentTurn, ClosesAt: at.now.Add(at.spans.vote)}
	return v, s.lobby.PayForNotices(ctx, tx, who, gameID, noticesOfVote)
}

func withBallot(v store.Vote, race int32, yes bool) store.Vote {
	without := func(races []int32) []int32 {
		return slices.DeleteFunc(append([]int32{}, races...), func(other int32) bool { return other == race })
	}
	v.Ayes, v.Noes = without(v.Ayes), without(v.Noes)
	if yes {
		v.Ayes = append(v.Ayes, race)
	} else {
		v.Noes = append(v.Noes, race)
	}
	return v
}

// announce tells of a new vote those who are asked to cast.
func (s *Service) announce(ctx context.Context, tx *db.Tx, at session, v store.Vote) error {
	if err := s.lobby.Hint(ctx, tx, v.GameID); err != nil {
		return err
	}
	return s.notices.Submit(ctx, tx, notify.Intent{
		Key:     v.VoteID.String(),
		To:      slices.DeleteFunc(state.Seats(at.voters).Members(), func(user uuid.UUID) bool { return user == *at.me.UserID }),
		Payload: notify.VoteOpened{GameID: v.GameID, Turn: v.Turn, Reason: v.Motion, RaceName: at.me.RaceName, ExpiresAt: v.ClosesAt},
	})
}

func (s *Service) close(ctx context.Context, tx *db.Tx, at session, m Motion, carried bool) error {
	g := at.game
	if err := tx.DeleteVote(ctx, store.DeleteVoteParams{GameID: g.GameID, Motion: string(m)}); err != nil {
		return err
	}
	if !carried {
		return s.lobby.Hint(ctx, tx, g.GameID)
	}
	if err := s.carryOut(ctx, tx, at, m); err != nil {
		return err
	}
	return g.SaveAndWake(ctx, tx, causes[m])
}

var causes = map[Motion]wake.Cause{Pause: wake.VotedPause, Resume: wake.VotedResume, Extend: wake.VotedExtension, Draw: wake.VotedDraw}

func (s *Service) carryOut(ctx context.Context, tx *db.Tx, at session, m Motion) error {
	g := at.game
	switch m {
	case Draw:
		return s.lobby.Draw(ctx, tx, g, at.seats)
	case Resume:
		return s.lobby.LiftPause(ctx, tx, g)
	}
	if err := tx.CountDelay(ctx, store.CountDelayParams{GameID: g.GameID, Turn: g.CurrentTurn}); err != nil {
		return err
	}
	if m == Pause {
		return s.lobby.PauseUntil(ctx, tx, g, at.now.Add(at.spans.pause))
	}
	if err := s.lobby.Hint(ctx, tx, g.GameID); err != nil {
		return err
	}
	from := *g.NextTurnAt
	if from.Before(at.now) {
		from = at.now
	}
	return s.windows.Extend(ctx, tx, g, from.Add(at.spans.extension))
}
