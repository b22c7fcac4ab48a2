package doctor

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/store"
	"galaxy/internal/platform/config"
)

func TestBackupsAreJudgedByTheLastGoodOne(t *testing.T) {
	now, file := time.Now(), filepath.Join(t.TempDir(), "galaxy.zip")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	ago := func(hours int) *time.Time { return new(now.Add(-time.Duration(hours) * time.Hour)) }
	for _, c := range []struct {
		status   store.BackupStatus
		severity Severity
		text     string
	}{
		{store.BackupStatus{GoodAt: ago(25), GoodFile: file}, Fine, "25h0m0s old"},
		{store.BackupStatus{GoodAt: ago(25), GoodFile: "/on/another/machine.zip"}, Fine, "machine.zip"},
		{store.BackupStatus{GoodAt: ago(25), GoodFile: file, LastError: "no space left"}, Warning, "no space left"},
		{store.BackupStatus{GoodAt: ago(1), GoodFile: file + ".gone"}, Warning, "not there"},
		{store.BackupStatus{GoodAt: ago(37), GoodFile: file}, Problem, "37h0m0s old"},
		{store.BackupStatus{WatchedSince: now}, Fine, "within a few minutes"},
		{store.BackupStatus{WatchedSince: *ago(1)}, Warning, "none yet"},
		{store.BackupStatus{WatchedSince: *ago(37), LastError: "permission denied"}, Problem, "permission denied"},
	} {
		finding := judgeBackups(c.status, config.Upkeep{BackupEvery: 24 * time.Hour}, now)
		assert.Equal(t, c.severity, finding.Severity, finding.Text)
		assert.Contains(t, finding.Text, c.text)
	}
}
