package config

import (
	"errors"
	"time"
)

// Lobby holds the settings of games before they start, invites and race names.
type Lobby struct {
	MinTurnInterval time.Duration `env:"BACKEND_MIN_TURN_INTERVAL"     envDefault:"1m"   help:"The shortest time between turns that a schedule may have."`
	InviteTTL       time.Duration `env:"BACKEND_INVITE_TTL"            envDefault:"168h" help:"How long an invite lasts when its issuer names no expiry."`
	PendingNameTTL  time.Duration `env:"BACKEND_RACE_NAME_PENDING_TTL" envDefault:"720h" help:"How long a player has to register a race name after a capable finish."`
	SweepInterval   time.Duration `env:"BACKEND_LOBBY_SWEEP_INTERVAL"  envDefault:"10m"  help:"How often expired invites are closed, expired race names released and games past their retention erased."`
}

func (l Lobby) validate() error {
	return errors.Join(
		mustBePositive("BACKEND_MIN_TURN_INTERVAL", l.MinTurnInterval),
		mustBePositive("BACKEND_INVITE_TTL", l.InviteTTL),
		mustBePositive("BACKEND_RACE_NAME_PENDING_TTL", l.PendingNameTTL),
		mustBePositive("BACKEND_LOBBY_SWEEP_INTERVAL", l.SweepInterval),
	)
}
