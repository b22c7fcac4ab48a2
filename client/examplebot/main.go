// Command examplebot plays one seat of a running game on a local "galaxy up", until the game ends or the race dies.
//
//	go run ./client/examplebot GATEWAY_URL MAILBOX_URL EMAIL GAME_ID
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"time"

	"galaxy/client"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

func main() {
	if len(os.Args) != 5 {
		log.Fatal("usage: examplebot GATEWAY_URL MAILBOX_URL EMAIL GAME_ID")
	}
	if err := run(context.Background(), os.Args[1], os.Args[2], os.Args[3], os.Args[4]); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, gateway, mailbox, email, game string) error {
	// An address that has asked for too many codes is sent none for a while.
	signingIn, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	me, err := client.New(gateway).SignInWithMailbox(signingIn, mailbox, email)
	if err != nil {
		return err
	}
	events, err := me.Subscribe(ctx, "")
	if err != nil {
		return err
	}
	defer events.Close()

	// Any event may mean a new turn, so look again after each.
	for played := -1; ; {
		var state struct {
			Status string `json:"status"`
			Turn   int    `json:"current_turn"`
			Race   struct {
				Eliminated bool `json:"eliminated"`
			} `json:"my_race"`
		}
		if err := me.Call(ctx, "lobby.game.get", map[string]any{"game_id": game}, &state); err != nil {
			return err
		}
		switch {
		case state.Status == "finished":
			log.Printf("the game ended at turn %d", state.Turn)
			return nil
		case state.Race.Eliminated:
			log.Printf("the race is out at turn %d", state.Turn)
			return nil
		case state.Status == "cancelled":
			return errors.New("the game was cancelled")
		case state.Status == "running" && state.Turn > played:
			if err := play(ctx, me, game, state.Turn); err != nil && client.Code(err) != "turn_already_closed" {
				return err
			}
			played = state.Turn
			log.Printf("played turn %d", played)
		}
		if _, err := events.Next(ctx); err != nil {
			return err
		}
	}
}

// play is the bot: every planet researches weapons.
func play(ctx context.Context, me *client.Session, game string, turn int) error {
	var seen report.Report
	if err := me.Call(ctx, "user.games.report", map[string]any{"game_id": game, "turn": turn}, &seen); err != nil {
		return err
	}
	commands := []order.Command{}
	for _, planet := range seen.MyPlanets {
		commands = append(commands, order.Command{Produce: &order.Produce{Planet: planet.Number, Product: "weapons"}})
	}
	return me.Call(ctx, "user.games.order", map[string]any{"game_id": game, "turn": turn, "commands": commands, "ready": true}, nil)
}
