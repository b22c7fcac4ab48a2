package start

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/bot"
	"galaxy/engine/engineapi"
	"galaxy/engine/report"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/hosting"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/game/turns"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

var (
	errNoRaces        = errors.New("the game has neither players nor bots")
	errNoOptions      = errors.New("this server starts games on engine 1.0, which has no options or bot levels; ask an admin to enable a later one")
	errMembersChanged = errors.New("the members changed while the galaxy was being created")
)

var botNames = []string{
	"Altair", "Bellatrix", "Capella", "Deneb", "Electra", "Fomalhaut", "Gienah", "Hadar", "Izar", "Jabbah",
	"Kochab", "Lesath", "Mizar", "Nashira", "Okab", "Procyon", "Rigel", "Spica", "Thuban", "Unukalhai",
	"Vindemiatrix", "Wezen", "Yildun", "Zaurak",
}

// create has the engine make the galaxy, and stores it unless the members have changed meanwhile.
func (s *Service) create(ctx context.Context, g *state.Game) error {
	members, err := s.env.DB.ListActiveMemberships(ctx, g.GameID)
	if err != nil {
		return err
	}
	bots := int(g.Lobby.Bots)
	if g.Lobby.Listed {
		bots += int(g.Lobby.MaxPlayers) - len(members)
	}
	seats, err := s.seatMembersAndBots(ctx, g.GameID, members, bots)
	if err != nil {
		return err
	}
	done, err := s.turns.AdmitStart(ctx, g, len(seats))
	if err != nil {
		return err
	}
	defer done()
	progress.Step(ctx, "creating the galaxy")
	outcome, err := s.askForGalaxy(ctx, g, seats)
	if err != nil {
		return hosting.Blame(err)
	}
	return state.Locked(ctx, s.env.DB, g.GameID, func(tx *db.Tx, g *state.Game) error {
		current, err := tx.ListActiveMemberships(ctx, g.GameID)
		same := slices.EqualFunc(members, current, func(a, b store.Membership) bool { return a.UserID == b.UserID })
		if err != nil || !same || g.Runtime() != state.RuntimeStarting {
			return err
		}
		if err := s.turns.StoreGalaxy(ctx, tx, g, seats, outcome); err != nil {
			return err
		}
		if _, err := s.lobby.MarkRunning(ctx, tx, g.GameID); err != nil {
			return err
		}
		return state.Wake(ctx, tx, g.GameID, wake.Started)
	})
}

func (s *Service) askForGalaxy(ctx context.Context, g *state.Game, seats state.Seats) (engineapi.Outcome, error) {
	if len(seats) == 0 {
		return engineapi.Outcome{}, errNoRaces
	}
	request := chronicle.CreateRequest(g.Lobby, g.Seed, seats)
	request.Compact = chronicle.IsCompact(g.EngineVersion)
	if engineapi.IsFirstEdition(g.EngineVersion) && (request.Options != report.Options{} || g.Lobby.BotLevel != string(bot.Easy)) {
		return engineapi.Outcome{}, errNoOptions
	}
	engine, err := s.engines.At(g.GameID, g.EngineURL)
	if err != nil {
		return engineapi.Outcome{}, err
	}
	ctx, stop := s.hosting.Watch(ctx, g)
	defer stop()
	outcome, err := engine.Create(ctx, request)
	if err != nil {
		return outcome, err
	}
	return outcome, turns.CheckOutcome(outcome, 0, len(seats))
}

// seatMembersAndBots puts members first, in the order in which they joined. Bots are named after
// stars, passing over any name that looks like a member's or a registered one.
func (s *Service) seatMembersAndBots(ctx context.Context, gameID uuid.UUID, members []store.Membership, bots int) (state.Seats, error) {
	var seats state.Seats
	taken := map[string]bool{}
	for _, member := range members {
		seats = append(seats, state.Seat{Seat: store.Seat{RaceIndex: int32(len(seats)), RaceName: member.RaceName, UserID: &member.UserID}})
		taken[lookAlikeKey(member.RaceName)] = true
	}
	for n := 0; len(seats) < len(members)+bots; n++ {
		name := botNames[(int(gameID[len(gameID)-1])+n)%len(botNames)]
		if round := n / len(botNames); round > 0 {
			name = fmt.Sprintf("%s-%d", name, round+1)
		}
		key := lookAlikeKey(name)
		switch _, err := s.env.DB.GetRaceNameClaim(ctx, key); {
		case err == nil || taken[key]:
		case db.IsNotFound(err):
			seats = append(seats, state.Seat{Seat: store.Seat{RaceIndex: int32(len(seats)), RaceName: name, Bot: true}})
		default:
			return nil, err
		}
	}
	return seats, nil
}

func lookAlikeKey(name string) string {
	if parsed, err := racename.Parse(name); err == nil {
		return parsed.Key
	}
	return name
}
