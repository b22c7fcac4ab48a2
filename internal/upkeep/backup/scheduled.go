package backup

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"galaxy/db/store"
	"galaxy/internal/base/text"
	"galaxy/internal/platform"
	"galaxy/internal/platform/disk"
)

const (
	// A round that failed or was missed is made up for after this, unless the next comes sooner.
	retryAfter     = 30 * time.Minute
	maxErrorLength = 500
)

// Scheduled makes the backups of BACKEND_BACKUP_DIR, and records how they stand.
type Scheduled struct{ env platform.Env }

// NewScheduled returns the service.
func NewScheduled(env platform.Env) *Scheduled { return &Scheduled{env: env} }

// Overdue reports whether a backup should be made without waiting for the Schedule's next round.
func (s *Scheduled) Overdue(ctx context.Context) (bool, error) {
	status, err := s.env.DB.GetBackupStatus(ctx)
	longAgo := func(at *time.Time, span time.Duration) bool { return at == nil || s.env.Now().Sub(*at) > span }
	return err == nil && longAgo(status.GoodAt, s.env.Config.Upkeep.BackupEvery+time.Minute) && longAgo(status.TriedAt, retryAfter), err
}

// Run makes a backup and only then deletes the oldest. It returns how many it made.
func (s *Scheduled) Run(ctx context.Context) (int, error) {
	if s.env.Config.Upkeep.BackupDir == "" {
		return 0, errors.New("this worker has no BACKEND_BACKUP_DIR")
	}
	// A database that takes no writes is most in need of a backup, so a failure to note one stops nothing.
	_ = s.env.DB.NoteBackupTried(ctx, s.env.Now())
	if err := s.run(ctx); err != nil {
		s.env.Log.ErrorContext(ctx, "the scheduled backup failed", "error", err)
		_ = s.env.DB.NoteBackupFailed(ctx, text.Storable(err.Error(), maxErrorLength))
		return 0, err
	}
	return 1, nil
}

func (s *Scheduled) run(ctx context.Context) error {
	cfg := s.env.Config
	installation, err := s.env.DB.GetInstallationID(ctx)
	if err != nil {
		return err
	}
	shelf, err := openShelf(cfg.Upkeep.BackupDir, installation)
	if err != nil {
		return err
	}
	if err := s.requireRoom(ctx, shelf.folder); err != nil {
		return err
	}
	began := s.env.Now()
	path := shelf.pathAt(began)
	_, err = Save(ctx, path, cfg.DatabaseURL, map[string]string{
		"BACKEND_SECRET": cfg.Secret, "BACKEND_GATEWAY_TOKEN": cfg.GatewayToken,
		"GATEWAY_SIGNING_KEY": cfg.Upkeep.SigningKey, "BACKEND_ADMIN_BOOTSTRAP_PASSWORD": cfg.Identity.AdminPassword,
	})
	if err != nil {
		return err
	}
	file, err := os.Stat(path)
	if err != nil {
		return err
	}
	if err := s.env.DB.NoteBackupGood(ctx, store.NoteBackupGoodParams{GoodAt: began, File: path, Bytes: file.Size()}); err != nil {
		s.env.Log.WarnContext(ctx, "a backup was made, but could not be recorded", "file", path, "error", err)
	}
	return shelf.keep(cfg.Upkeep.BackupKeep, filepath.Base(path))
}

// requireRoom does not begin what would fill the disk, which may be the database's own.
func (s *Scheduled) requireRoom(ctx context.Context, folder string) error {
	status, err := s.env.DB.GetBackupStatus(ctx)
	if err != nil {
		return err
	}
	space, _ := disk.Of(folder) // A disk that cannot be measured is tried.
	if after := (disk.Space{Free: space.Free - status.GoodBytes, Size: space.Size}); after.Full() {
		return fmt.Errorf("the disk of %s has %s, too little for another backup of %d MB", folder, space, status.GoodBytes/disk.MB)
	}
	return nil
}
