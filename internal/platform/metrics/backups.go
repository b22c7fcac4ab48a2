package metrics

import (
	"cmp"
	"context"
	"time"

	"galaxy/db/store"
	"galaxy/internal/platform"
)

// BackupAge is that of the last good scheduled backup. Until the first, it is the time that has gone without one.
func BackupAge(status store.BackupStatus, now time.Time) time.Duration {
	return max(0, now.Sub(*cmp.Or(status.GoodAt, &status.WatchedSince)))
}

func collectBackups(ctx context.Context, env platform.Env, gauge func(name, help string, value float64)) {
	if env.Config.Upkeep.BackupDir == "" {
		return
	}
	if status, err := env.DB.GetBackupStatus(ctx); err == nil {
		gauge("galaxy_backup_age_seconds", "Age of the last scheduled backup that was read back whole.", BackupAge(status, env.Now()).Seconds())
		gauge("galaxy_backup_max_age_seconds", "The age beyond which it is too old.", env.Config.Upkeep.BackupMaxAge().Seconds())
		gauge("galaxy_backup_bytes", "Its size.", float64(status.GoodBytes))
	}
}
