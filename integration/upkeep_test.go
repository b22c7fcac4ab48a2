package integration_test

import (
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
	"galaxy/internal/diplomacy/translate/translatetest"
)

func TestABackupInMidGameIsRestoredAndAllWorkResumes(t *testing.T) {
	t.Parallel()
	translator := (&translatetest.Server{}).Start(t)
	translating := harness.Env("BACKEND_DIPLOMAIL_TRANSLATOR_URL=" + translator.URL)
	original := harness.Start(t, harness.Without("worker"), translating)
	worker := original.StartRole(t, "worker")
	game := startRenamingGame(t, original)
	game.playTurn(t)
	leaver := original.NewPlayer(t)

	// An order, a mail, a translation and a removal are left undone. Their outbox rows are lost as if Temporal had taken them.
	worker.Stop(t)
	game.order(t, game.players[0])
	writer, reader := game.players[0], game.players[1]
	reader.Do(t, "user.settings.update", harness.Object{"preferred_language": "ru"})
	writer.Do(t, "diplomail.send", harness.Object{
		"game_id": game.id, "recipient_race_name": reader.RaceName, "subject": "News",
		"body": "Our scouts report a large enemy fleet gathering near your capital.",
	})
	leaver.Do(t, "user.account.delete", nil)
	newcomer := harness.NewEmail()
	challenge, err := client.New(original.Gateway).SendEmailCode(t.Context(), newcomer)
	require.NoError(t, err)
	_, err = original.DB(t).Exec(t.Context(), "DELETE FROM outbox")
	require.NoError(t, err)

	file := filepath.Join(t.TempDir(), "backup.zip")
	output, err := original.Run(t, "backup", file)
	require.NoError(t, err, output)
	require.Contains(t, output, "3 players and 3 games") // Two are the open games of the series.
	info, err := os.Stat(file)
	require.NoError(t, err)
	require.Equal(t, fs.FileMode(0o600), info.Mode())
	requireOneLineRefusal(t, "already exists", nil, "backup", file, "--data", original.Dir)
	requireOneLineRefusal(t, "another galaxy is using", nil, "restore", file, "--data", original.Dir)
	original.Stop(t)
	requireOneLineRefusal(t, "nothing runs in the data folder", nil, "doctor", "--data", original.Dir)
	requireOneLineRefusal(t, "already holds players", nil, "restore", file, "--data", original.Dir)

	// A folder can be backed up without running, too.
	dir := t.TempDir()
	output, err = harness.Run(t, nil, "restore", file, "--data", dir)
	require.NoError(t, err, output)
	output, err = harness.Run(t, nil, "backup", t.TempDir(), "--data", dir)
	require.NoError(t, err, output)
	require.Contains(t, output, "3 players and 3 games")
	require.NotContains(t, output, "Warning")

	// On the old address, the players' clients hold the old server key.
	oldAddress, backups := harness.Flags("--listen", strings.TrimPrefix(original.Gateway, "http://")), t.TempDir()
	restored := harness.Start(t, harness.Data(dir), translating, oldAddress,
		harness.Env("BACKEND_BACKUP_DIR="+backups, "BACKEND_BACKUP_EVERY=2s", "BACKEND_BACKUP_KEEP=2"))
	require.Equal(t, original.AdminPassword, restored.AdminPassword)
	code := regexp.MustCompile(`\b\d{6}\b`).FindString(restored.AwaitMail(t, newcomer, "").Text)
	_, err = client.New(restored.Gateway).ConfirmEmailCode(t.Context(), challenge, code)
	require.NoError(t, err)

	database := restored.DB(t)
	harness.Eventually(t, "the removal to end", func() bool {
		var email string
		require.NoError(t, database.QueryRow(t.Context(), "SELECT email FROM accounts WHERE user_id = $1", leaver.UserID).Scan(&email))
		return email == ""
	})
	harness.Eventually(t, "the translated letter", func() bool {
		letters := reader.Do(t, "diplomail.inbox", harness.Object{"game_id": game.id})["items"].([]any)
		return len(letters) == 1 && letters[0].(harness.Object)["translated_body"] != nil
	})
	temporal := restored.TemporalClient(t)
	harness.Eventually(t, "the game to get a workflow unprompted", func() bool {
		_, err := temporal.DescribeWorkflowExecution(t.Context(), "game/"+game.id, "")
		return err == nil
	})
	game.order(t, game.players[1])
	game.awaitNextTurn(t)
	game.requireEveryOrderPlayedOnce(t, restored)

	// Now the folder is lost with an order waiting, and all that is left is what the Schedule wrote.
	game.order(t, game.players[0])
	awaitScheduledBackup(t, restored)
	restored.Stop(t)
	require.NoError(t, os.RemoveAll(dir))
	files, err := filepath.Glob(filepath.Join(backups, "*.zip"))
	require.NoError(t, err)
	output, err = harness.Run(t, nil, "restore", slices.Max(files), "--data", dir)
	require.NoError(t, err, output)
	again := harness.Start(t, harness.Data(dir), oldAddress)
	game.order(t, game.players[1])
	game.awaitNextTurn(t)
	game.requireEveryOrderPlayedOnce(t, again)
	output, err = again.Run(t, "verify", "--all")
	require.NoError(t, err, output)
	require.Contains(t, output, "verify: 1 of 1")
}

// awaitScheduledBackup waits for one that holds all that has happened so far.
func awaitScheduledBackup(t *testing.T, g *harness.Galaxy) {
	t.Helper()
	database, since := g.DB(t), time.Now()
	harness.Eventually(t, "a scheduled backup", func() (made bool) {
		require.NoError(t, database.QueryRow(t.Context(), "SELECT coalesce(good_at > $1, false) FROM backup_status", since).Scan(&made))
		return made
	})
	output, _ := g.Run(t, "doctor")
	require.Regexp(t, `✓ Backups +the last good one`, output)
	_, served := harness.Get(t, g.Metrics+"/metrics")
	require.Regexp(t, `(?m)^galaxy_backup_age_seconds \d`, served)
	require.Contains(t, served, "\ngalaxy_backup_max_age_seconds 62\n")
}

func TestDoctorSaysWhatToMend(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	output, err := g.Run(t, "doctor")
	require.NoError(t, err, output)
	for _, subject := range []string{"Settings", "Postgres", "Redis", "Temporal", "Mail", "API"} {
		require.Contains(t, output, "✓ "+subject)
	}

	closed := harness.FreeAddress(t)
	output, err = harness.Run(t, slices.Concat(g.Settings(t), []string{
		"BACKEND_DATABASE_URL=postgres://galaxy:hunter2@" + closed + "/galaxy",
		"BACKEND_REDIS_URL=redis://:hunter2@" + closed,
		"BACKEND_TEMPORAL_NAMESPACE=missing",
		"BACKEND_SMTP_URL=smtp://" + closed,
		"BACKEND_ENGINE_DRIVER=docker", "BACKEND_DOCKER_HOSTS=tcp://" + closed + "?publish=127.0.0.1",
		"BACKEND_DIPLOMAIL_TRANSLATOR_URL=http://" + closed,
		"BACKEND_GEOIP_DB=" + filepath.Join(t.TempDir(), "missing.mmdb"),
		"BACKEND_OIDC_ISSUER=http://" + closed, "BACKEND_OIDC_CLIENT_ID=galaxy",
		"GATEWAY_API_TOKEN=another token", "BACKEND_SMPT_URL=typo",
	}), "doctor")
	require.Error(t, err)
	for _, subject := range []string{"Postgres", "Redis", "Temporal", "Mail", "Docker", "Translator", "GeoIP", "Sign-on", "API"} {
		require.Regexp(t, `✗ `+subject+` .*\n +→ `, output)
	}
	require.Contains(t, output, "galaxy migrate --temporal")
	require.Contains(t, output, "refuses the gateway's token")
	require.Contains(t, output, "BACKEND_SMPT_URL is not a setting")
	require.NotContains(t, output, "hunter2")
}

func TestAlertsWorkAndUseMetricsThatExist(t *testing.T) {
	t.Parallel()
	output, err := exec.CommandContext(t.Context(), "promtool", "test", "rules", "../deploy/alerts_test.yml").CombinedOutput()
	require.NoError(t, err, "%s", output)

	g := harness.Shared(t)
	startRenamingGame(t, g).playTurn(t)
	_, served := harness.Get(t, g.Metrics+"/metrics")
	// These appear with a first event or notice, with scheduled backups, or with a domain.
	occasional := regexp.MustCompile(`^galaxy_(web_push|backup|gateway_(events|heartbeats|certificate|connections))`)
	for _, file := range []string{"../deploy/alerts.yml", "../docs/monitoring.md"} {
		text, err := os.ReadFile(file)
		require.NoError(t, err)
		names := regexp.MustCompile(`galaxy_[a-z_]+`).FindAllString(string(text), -1)
		require.NotEmpty(t, names)
		for _, name := range names {
			if occasional.MatchString(name) {
				search := exec.CommandContext(t.Context(), "grep", "-rqF", "--include=*.go", "--exclude=*_test.go", `"`+name+`"`, "../deploy", "../gateway", "../internal")
				require.NoError(t, search.Run(), "%s names %s, which no code declares", file, name)
				continue
			}
			require.True(t, strings.Contains(served, "# TYPE "+name+" "), "%s names %s, which is not served", file, name)
		}
	}
	require.Regexp(t, `(?m)^galaxy_games_running [1-9]`, served)

	_, public := harness.Get(t, g.Gateway+"/metrics")
	require.NotContains(t, public, "galaxy_games_running")
	status, _ := harness.Get(t, g.API+"/metrics")
	require.Equal(t, http.StatusNotFound, status)
}
