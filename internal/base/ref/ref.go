// Package ref holds the names by which requests of several floors point at a thing.
package ref

import "github.com/google/uuid"

// GameRef names a game in a request.
type GameRef struct {
	GameID uuid.UUID `json:"game_id"`
}
