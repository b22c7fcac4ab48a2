package order

import (
	"encoding/json"
	"fmt"
)

// Encode writes commands as an engine takes them.
func Encode(commands []Command) ([]json.RawMessage, error) {
	encoded := make([]json.RawMessage, len(commands))
	for i := range commands {
		raw, err := json.Marshal(&commands[i])
		if err != nil {
			return nil, fmt.Errorf("encode command %d: %w", i+1, err)
		}
		encoded[i] = raw
	}
	return encoded, nil
}
