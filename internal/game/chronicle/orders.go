package chronicle

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
)

// EncodeCommands gives the stored form of an order: a compact JSON array that keeps each
// command's own spelling, so that the turn reads what the check read.
func EncodeCommands(commands []json.RawMessage) []byte {
	encoded := bytes.NewBufferString("[")
	for i, command := range commands {
		if i > 0 {
			encoded.WriteByte(',')
		}
		encoded.Write(command)
	}
	encoded.WriteByte(']')
	return encoded.Bytes()
}

// DecodeCommands reads a stored order. No bytes at all are an order without commands.
func DecodeCommands(stored []byte) ([]json.RawMessage, error) {
	commands := []json.RawMessage{}
	if len(stored) == 0 {
		return commands, nil
	}
	text, err := TextOfCommands(stored)
	if err == nil {
		err = json.Unmarshal(text, &commands)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errBadOrder, err)
	}
	return commands, nil
}

// TextOfCommands returns a stored order as EncodeCommands gave it. A bot's is stored compressed.
func TextOfCommands(stored []byte) ([]byte, error) {
	if bytes.HasPrefix(stored, []byte("[")) {
		return stored, nil
	}
	return engineapi.Decompress(stored)
}

// Orders returns the stored orders of a turn.
func Orders(ctx context.Context, database *db.DB, at Turn) ([]engineapi.Order, error) {
	rows, err := database.ListOrdersOfTurn(ctx, store.ListOrdersOfTurnParams(at))
	if err != nil {
		return nil, err
	}
	orders := make([]engineapi.Order, len(rows))
	for i, row := range rows {
		orders[i].Race = int(row.RaceIndex)
		if orders[i].Commands, err = DecodeCommands(row.Commands); err != nil {
			return nil, err
		}
	}
	return orders, nil
}

// SizeOfCommands is the length of what EncodeCommands gives.
func SizeOfCommands(commands []json.RawMessage) int {
	size := len("[]") + max(0, len(commands)-1)
	for _, command := range commands {
		size += len(command)
	}
	return size
}
