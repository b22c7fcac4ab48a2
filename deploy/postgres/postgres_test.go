package postgres

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"galaxy/deploy/datadir"
)

func TestChoose(t *testing.T) {
	installed := []Programs{{Major: 13}, {Major: 17}, {Major: 15}}
	for name, test := range map[string]struct {
		installed []Programs
		stored    string
		want      int
		refusal   string
	}{
		"a new cluster takes the first that is recent enough": {installed: installed, want: 17},
		"an existing cluster keeps its version":               {installed: installed, stored: "15\n", want: 15},
		"its version is gone":                                 {installed: installed, stored: "16\n", refusal: "is from Postgres 16"},
		"only an old one":                                     {installed: installed[:1], refusal: "install version 15 or later"},
		"none":                                                {refusal: "apt-get install postgresql"},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			if test.stored != "" {
				require.NoError(t, os.Mkdir(filepath.Join(dir, clusterName), 0o700))
				require.NoError(t, os.WriteFile(filepath.Join(dir, clusterName, "PG_VERSION"), []byte(test.stored), 0o600))
			}
			programs, err := choose(test.installed, dir)
			if test.refusal != "" {
				require.ErrorContains(t, err, test.refusal)
				return
			}
			require.NoError(t, err)
			require.Equal(t, test.want, programs.Major)
		})
	}
}

func TestAClusterKeepsItsDataInAnAwkwardFolder(t *testing.T) {
	// Every folder on the way is private to this user, which matters when the test runs as root.
	dir, err := datadir.Open(filepath.Join(t.TempDir(), `it's a "long" путь `+strings.Repeat("x", 150)))
	require.NoError(t, err)
	defer dir.Close()
	options := Options{Dir: dir.Path("postgres"), RunDir: dir.Path("run"), Password: "right", Log: slog.New(slog.DiscardHandler)}
	options.Programs, err = Find(t.Context(), options.Dir)
	require.NoError(t, err)
	options.Port, err = dir.Port(t.Context(), "postgres", 0)
	require.NoError(t, err)

	run := func(sql string) {
		cluster, err := Start(t.Context(), options)
		require.NoError(t, err)
		defer cluster.Stop()
		require.NoError(t, EnsureDatabase(t.Context(), options.URL("postgres"), "game"))
		conn, err := pgx.Connect(t.Context(), options.URL("game"))
		require.NoError(t, err)
		_, err = conn.Exec(t.Context(), sql)
		require.NoError(t, err)
	}
	run("CREATE TABLE kept ()")
	run("SELECT FROM kept")

	options.Password = "wrong"
	_, err = Start(t.Context(), options)
	require.ErrorContains(t, err, "refuses the password")
}
