package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"galaxy/client"
	"galaxy/engine/order"
)

// shownFailures is how many of an order's failing commands are spelt out.
const shownFailures = 3

const endOfMaintenance = "the server's maintenance to end; no turn runs until then"

// seat is a race that a program plays.
type seat struct {
	me         player
	game       string
	voice      *voice
	author     author
	done       int // the last turn that needs nothing more from us
	conflicted int // the last turn whose order met a conflict
}

// standing is what lobby.game.get says.
type standing struct {
	Status     string     `json:"status"`
	Turn       int        `json:"current_turn"`
	NextTurnAt *time.Time `json:"next_turn_at"`
	EarlyTurn  bool       `json:"early_turn"`
	Held       bool       `json:"held"`
	Closed     bool       `json:"maintenance"`
	Programs   *bool      `json:"programs_welcome"`
	Race       *struct {
		Name       string `json:"race_name"`
		Ready      bool   `json:"ready"`
		Eliminated bool   `json:"eliminated"`
		Rank       int    `json:"rank"`
		Winner     bool   `json:"winner"`
	} `json:"my_race"`
}

// look does what the game needs now, and reports whether the seat has been played to its end.
func (s *seat) look(ctx context.Context) (over bool, err error) {
	var game standing
	answer, err := s.me.ask(ctx, "lobby.game.get", object{"game_id": s.game}, &game)
	if err != nil {
		return false, err
	}
	if err := s.me.keepPromise(answer); err != nil {
		s.voice.warn(err)
	}
	switch race := game.Race; {
	case race == nil:
		return true, errors.New("you have no seat in this game; join it first")
	case game.Status == "cancelled":
		return true, errors.New("the game was cancelled")
	case game.Status == "finished" && race.Winner:
		s.voice.say("The game ended at turn %d. %s has won.", game.Turn, race.Name)
		return true, nil
	case game.Status == "finished":
		s.voice.say("The game ended at turn %d. %s has rank %d.", game.Turn, race.Name, race.Rank)
		return true, nil
	case game.Programs != nil && !*game.Programs:
		return true, errors.New("this game is for people only, and takes no order from a program; play it in the browser, or join one that lobby.games.open shows with programs_welcome")
	case race.Eliminated:
		s.voice.say("%s is out of the game at turn %d.", race.Name, game.Turn)
		return true, nil
	case game.Closed:
		s.voice.waitFor(endOfMaintenance, nil)
	case game.Status == "paused":
		s.voice.waitFor("the paused game to resume", nil)
	case game.Status != "running":
		s.voice.waitFor("the game to start; it is "+game.Status, nil)
	case game.Turn == s.done:
		s.voice.waitFor(game.awaited(), nil)
	default:
		return false, s.play(ctx, game)
	}
	return false, nil
}

func (g standing) awaited() string {
	what := fmt.Sprintf("turn %d", g.Turn+1)
	switch {
	case g.Held || g.NextTurnAt == nil:
		return what + ", which the server is holding"
	case !g.EarlyTurn:
		return what + ", at " + g.NextTurnAt.Local().Format(time.DateTime)
	case !g.Race.Ready:
		return what + ", at " + g.NextTurnAt.Local().Format(time.DateTime) + " or once you and the others are ready"
	default:
		return what + ", at " + g.NextTurnAt.Local().Format(time.DateTime) + " or once the others are ready"
	}
}

// play sends the turn's order unless it has one. Only base revision 0 is ever named, so nothing is overwritten.
func (s *seat) play(ctx context.Context, game standing) error {
	turn := object{"game_id": s.game, "turn": game.Turn}
	var stored struct {
		Revision int  `json:"revision"`
		Ready    bool `json:"ready"`
	}
	if _, err := s.me.ask(ctx, "user.games.order.get", turn, &stored); err != nil {
		return err
	}
	if stored.Revision > 0 {
		s.voice.say("Turn %d already has an order, which stays as it is.", game.Turn)
		s.finish(game, stored.Ready)
		return nil
	}
	report, err := s.me.ask(ctx, "user.games.report", turn, nil)
	if err != nil {
		return err
	}
	commands, err := s.author.write(ctx, game.Turn, report.Payload, s.voice)
	if errors.Is(err, errLostOrder) {
		s.finish(game, false)
		return nil
	} else if err != nil {
		return err
	}
	return s.send(ctx, game, commands, true)
}

func (s *seat) send(ctx context.Context, game standing, commands []json.RawMessage, ready bool) error {
	var receipt struct {
		Results []order.Result `json:"results"`
	}
	_, err := s.me.ask(ctx, "user.games.order", object{
		"game_id": s.game, "turn": game.Turn, "commands": commands, "ready": ready, "base_revision": 0, "program": true,
	}, &receipt)
	refusal, _ := errors.AsType[*client.Error](err)
	switch code := client.Code(err); {
	case err == nil:
		s.voice.say("Turn %d: sent %d commands.%s", game.Turn, len(commands), failures(receipt.Results))
	case refusal != nil && refusal.Reason == "no_room_for_turn" && ready:
		s.voice.warn(err)
		return s.send(ctx, game, commands, false)
	case refusal != nil && refusal.Reason == "maintenance":
		s.voice.waitFor(endOfMaintenance, nil)
		return nil
	case code == "game_paused":
		s.voice.waitFor("the paused game to resume", nil)
		return nil
	case code == "conflict" && s.conflicted != game.Turn:
		s.conflicted = game.Turn
		return s.play(ctx, game) // It finds the order that came first.
	case code == "conflict":
		ready = false // The game has ended, as the next look will say.
	case code == "turn_already_closed":
		s.voice.say("Turn %d closed before the program's order came.", game.Turn)
		ready = false
	case code == "invalid_request" || code == "invalid_argument" || code == "limit_exceeded":
		s.voice.say("Turn %d: the order was refused: %v", game.Turn, err)
		ready = false
	default:
		return err
	}
	s.finish(game, ready)
	return nil
}

func (s *seat) finish(game standing, ready bool) {
	s.done, game.Race.Ready = game.Turn, ready
	s.voice.waitFor(game.awaited(), nil)
}

func failures(results []order.Result) string {
	text, count := "", 0
	for i, result := range results {
		if result.Error != nil {
			count++
			if count <= shownFailures {
				text += fmt.Sprintf("\n  command %d fails with %s: %s", i+1, result.Error.Code, result.Error.Message)
			}
		}
	}
	if count > shownFailures {
		text += fmt.Sprintf("\n  and %d more fail", count-shownFailures)
	}
	return text
}
