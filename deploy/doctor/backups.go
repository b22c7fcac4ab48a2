package doctor

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/metrics"
)

const (
	firstBackupWithin = 5 * time.Minute
	mendBackups       = "See that a worker runs and can write to BACKEND_BACKUP_DIR, and that the Schedule `backup` is not paused."
)

func checkBackups(ctx context.Context, cfg config.Backend) Finding {
	unknown := warning("they cannot be checked without Postgres", "")
	database, err := db.Open(ctx, cfg.DatabaseURL, 1)
	if err != nil {
		return unknown
	}
	defer database.Close()
	status, err := database.GetBackupStatus(ctx)
	if err != nil {
		return unknown
	}
	return judgeBackups(status, cfg.Upkeep, time.Now())
}

func judgeBackups(status store.BackupStatus, cfg config.Upkeep, now time.Time) Finding {
	age := metrics.BackupAge(status, now).Round(time.Second)
	text := "there is none yet"
	if status.GoodAt != nil {
		text = fmt.Sprintf("the last good one is %s old: %s", age, status.GoodFile)
	}
	if status.LastError != "" {
		text += "; the last attempt failed: " + status.LastError
	}
	switch {
	case age > cfg.BackupMaxAge():
		return problem(errors.New(text), mendBackups)
	case status.LastError == "" && status.GoodAt == nil && age < firstBackupWithin:
		return fine("the first is made within a few minutes")
	case status.LastError != "" || status.GoodAt == nil:
		return warning(text, mendBackups)
	case hasGone(status.GoodFile):
		return warning(text+", but it is not there", "Unless it was moved, or written on another machine, trigger the Schedule `backup`.")
	default:
		return fine(text)
	}
}

// hasGone cannot tell on a machine that lacks the folder.
func hasGone(path string) bool {
	_, folderErr := os.Stat(filepath.Dir(path))
	_, err := os.Stat(path)
	return folderErr == nil && errors.Is(err, fs.ErrNotExist)
}
