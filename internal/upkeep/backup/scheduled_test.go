package backup_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/store"
	"galaxy/internal/platform/platformtest"
	"galaxy/internal/upkeep/backup"
)

type site struct {
	*platformtest.Platform
	*backup.Scheduled
	t      *testing.T
	folder string
}

func newSite(t *testing.T, keep string) site {
	folder := filepath.Join(t.TempDir(), "not yet made")
	p := platformtest.New(t, platformtest.Settings{"BACKEND_BACKUP_DIR": folder, "BACKEND_BACKUP_KEEP": keep, "GATEWAY_SIGNING_KEY": "the gateway's"})
	return site{p, backup.NewScheduled(p.Env), t, folder}
}

func (s site) status() store.BackupStatus {
	status, err := s.Env.DB.GetBackupStatus(s.t.Context())
	require.NoError(s.t, err)
	return status
}

// backUp returns the name of the file that a round makes after that time.
func (s site) backUp(after time.Duration) string {
	s.t.Helper()
	s.Advance(after)
	_, err := s.Run(s.t.Context())
	require.NoError(s.t, err)
	return filepath.Base(s.status().GoodFile)
}

func (s site) files() (names []string) {
	entries, err := os.ReadDir(s.folder)
	require.NoError(s.t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func (s site) overdue() bool {
	overdue, err := s.Overdue(s.t.Context())
	require.NoError(s.t, err)
	return overdue
}

func TestRetentionDeletesOnlyItsOwnOldBackupsAndDrafts(t *testing.T) {
	t.Parallel()
	s := newSite(t, "2")
	first := s.backUp(0)
	older := strings.Replace(first, "galaxy-20", "galaxy-19", 1)
	foreign := []string{"notes.txt", "galaxy-19990101-000000.zip", "galaxy-19990101-000000-0a1b2c3d.zip", ".galaxy-19990101-000000-0a1b2c3d.zip.part-1", first + ".keep", "copy of " + first}
	for _, name := range append(foreign, "."+older+".part-123") {
		require.NoError(t, os.WriteFile(filepath.Join(s.folder, name), []byte("PK"), 0o600))
	}
	require.NoError(t, os.Symlink("notes.txt", filepath.Join(s.folder, older)))

	second, third := s.backUp(24*time.Hour), s.backUp(24*time.Hour)
	assert.ElementsMatch(t, append(foreign, older, second, third), s.files())

	file, err := os.ReadFile(filepath.Join(s.folder, third))
	require.NoError(t, err)
	keys, err := restore(t, file, blank(t))
	require.NoError(t, err)
	assert.Equal(t, []string{s.Env.Config.Secret, "the gateway's"}, []string{keys["BACKEND_SECRET"], keys["GATEWAY_SIGNING_KEY"]})
}

func TestTheBackupJustMadeStaysThoughTheClockWentBack(t *testing.T) {
	t.Parallel()
	s := newSite(t, "1")
	s.backUp(1000 * time.Hour)
	latest := s.backUp(-1000 * time.Hour)
	assert.Equal(t, []string{latest}, s.files())
}

// It is not parallel, since the limit on a file's size holds for the whole process.
func TestABackupThatRunsOutOfRoomLeavesNothingAndIsMadeUpFor(t *testing.T) {
	s := newSite(t, "1")
	assert.True(t, s.overdue())
	good := s.backUp(0)
	s.Advance(24 * time.Hour)
	assert.False(t, s.overdue(), "the Schedule's own round is due")

	s.Database.Exec(t, "INSERT INTO outbox (kind, subject_id, priority) SELECT 'game', gen_random_uuid(), 1 FROM generate_series(1, 60000)")
	var usual syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 512 << 10, Max: usual.Max}))
	_, err := s.Run(t.Context())
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual))
	require.ErrorIs(t, err, syscall.EFBIG)
	assert.Equal(t, []string{good}, s.files())
	assert.Contains(t, s.status().LastError, "too large")
	assert.Equal(t, good, filepath.Base(s.status().GoodFile))

	s.Advance(10 * time.Minute)
	assert.False(t, s.overdue())
	s.Advance(time.Hour)
	assert.True(t, s.overdue())

	s.Database.Exec(t, "TRUNCATE outbox; UPDATE backup_status SET good_bytes = 1e18")
	_, err = s.Run(t.Context())
	require.ErrorContains(t, err, "too little for another backup")
	s.Database.Exec(t, "UPDATE backup_status SET good_bytes = 0")
	assert.NotEqual(t, good, s.backUp(0))
	assert.Empty(t, s.status().LastError)
}

func TestReadingBackFindsACutOrAChangedByte(t *testing.T) {
	t.Parallel()
	whole, path := save(t, used(t)), filepath.Join(t.TempDir(), "backup.zip")
	check := func(file []byte) error {
		require.NoError(t, os.WriteFile(path, file, 0o600))
		return backup.Check(path)
	}
	require.NoError(t, check(whole))
	require.ErrorContains(t, check(whole[:len(whole)-30]), "cut short")
	changed := bytes.Clone(whole)
	changed[bytes.Index(whole, []byte("tables/accounts.tsv"))+50] ^= 0x10
	require.ErrorContains(t, check(changed), "table accounts")
}
