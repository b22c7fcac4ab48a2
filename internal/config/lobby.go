package config

import "time"

// Lobby holds the settings of games before they start, invites and race names.
type Lobby struct {
	MinTurnInterval time.Duration `env:"BACKEND_MIN_TURN_INTERVAL" envDefault:"1m" help:"The shortest time between turns that a schedule may have."`
}

func (l Lobby) validate() error {
	return mustBePositive("BACKEND_MIN_TURN_INTERVAL", l.MinTurnInterval)
}
