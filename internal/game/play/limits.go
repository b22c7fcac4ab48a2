package play

import (
	"bytes"
	"encoding/json"

	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
)

// MaxOrderSize bounds a race's order for one turn, in bytes of compact JSON.
const MaxOrderSize = 2 << 20

const (
	// The members of a game share these, so that an engine can play all that they have sent.
	maxBytesOfTurn    = 64 << 20
	maxCommandsOfTurn = 500_000

	// A turn's request wraps commands deeper than a check's does. Without this bound, a command nested
	// to the limit of the JSON reader would pass its check and then stop the game.
	maxBracketsInCommand = 1000
)

// wholeOrder joins the stored commands and the sent ones, within the limits of an order.
func wholeOrder(seen store.GetOrderContextRow, sent []json.RawMessage) ([]json.RawMessage, error) {
	commands, err := chronicle.DecodeCommands(seen.Commands)
	if err != nil {
		return nil, err
	}
	members := int(max(1, seen.Members))
	if total, most := len(commands)+len(sent), min(engineapi.MaxCommands, maxCommandsOfTurn/members); total > most {
		return nil, apperr.Invalid("commands", "too_many_commands", "an order holds at most {limit}, and this one would hold {total}", most, total)
	}
	size := len(seen.Commands)
	for _, command := range sent {
		if bytes.Count(command, []byte("{"))+bytes.Count(command, []byte("[")) > maxBracketsInCommand {
			return nil, apperr.Field("commands", "a command holds at most %d opening brackets", maxBracketsInCommand)
		}
		compact := bytes.NewBuffer(make([]byte, 0, len(command)))
		if err := json.Compact(compact, command); err != nil {
			return nil, apperr.Field("commands", "must be JSON")
		}
		commands, size = append(commands, compact.Bytes()), size+compact.Len()+len(",")
	}
	if most := min(MaxOrderSize, maxBytesOfTurn/members); size > most {
		return nil, apperr.Invalid("commands", "order_too_large", "an order holds at most {limit} bytes, and this one would hold {size}", most, size)
	}
	return commands, nil
}
