package server

import (
	"fmt"

	"galaxy/engine"
	"galaxy/engine/engineapi"
)

func badRequest(format string, args ...any) error {
	return fmt.Errorf("%w: %w", engineapi.ErrBadRequest, fmt.Errorf(format, args...))
}

func checkSeed(seed []byte) error {
	if len(seed) < engineapi.MinSeedSize {
		return badRequest("the seed has %d bytes and needs at least %d", len(seed), engineapi.MinSeedSize)
	}
	return nil
}

func checkOrder(game *engine.Game, race, commands int) error {
	switch {
	case race < 0 || race >= game.RaceCount():
		return badRequest("the game has no race %d", race)
	case commands > engineapi.MaxCommands:
		return badRequest("an order may have %d commands, and this one has %d", engineapi.MaxCommands, commands)
	}
	return nil
}

func checkTurn(game *engine.Game, req engineapi.TurnRequest) (engine.Orders, error) {
	if game.Finished() {
		return nil, badRequest("the game is over")
	}
	orders := engine.Orders{}
	for _, sent := range req.Orders {
		if err := checkOrder(game, sent.Race, len(sent.Commands)); err != nil {
			return nil, err
		}
		if _, doubled := orders[sent.Race]; doubled {
			return nil, badRequest("race %d has two orders", sent.Race)
		}
		orders[sent.Race] = sent.Commands
	}
	return orders, checkSeed(req.Seed)
}
