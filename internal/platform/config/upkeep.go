package config

import (
	"errors"
	"time"
)

// Upkeep holds the settings of scheduled backups, and of how long ended games stay.
type Upkeep struct {
	BackupDir          string        `env:"BACKEND_BACKUP_DIR"           help:"The folder for scheduled backups, best on another disk. Without it there are none."`
	BackupEvery        time.Duration `env:"BACKEND_BACKUP_EVERY"         envDefault:"24h" help:"How often a backup is made."`
	BackupKeep         int           `env:"BACKEND_BACKUP_KEEP"          envDefault:"7" help:"How many scheduled backups stay."`
	EndedGameRetention time.Duration `env:"BACKEND_ENDED_GAME_RETENTION" help:"Erase a game this long after its end, such as 365d; at least 24h. Without it games stay for good."`

	// SigningKey goes into a backup, where the worker has it.
	SigningKey string `env:"GATEWAY_SIGNING_KEY" help:"-"`
}

// BackupMaxAge is how old the last good backup may be. It leaves the next one time to be written, and to be tried again.
func (u Upkeep) BackupMaxAge() time.Duration {
	return u.BackupEvery + max(u.BackupEvery/2, time.Minute)
}

func (u Upkeep) validate() error {
	var retention error
	// Whoever writes 6m and means months must not lose every ended game.
	if u.EndedGameRetention != 0 && u.EndedGameRetention < 24*time.Hour {
		retention = errors.New("BACKEND_ENDED_GAME_RETENTION must be at least 24h, such as 365d, or unset")
	}
	return errors.Join(retention, mustBePositive("BACKEND_BACKUP_EVERY", u.BackupEvery), mustBePositive("BACKEND_BACKUP_KEEP", u.BackupKeep))
}
