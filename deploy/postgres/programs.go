package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const oldestMajor = 15

var versionPattern = regexp.MustCompile(`\(PostgreSQL\) (\d+)`)

// Programs is one installed version of Postgres.
type Programs struct {
	Dir   string
	Major int
}

// Path returns the path of a program such as pg_dump.
func (p Programs) Path(name string) string { return filepath.Join(p.Dir, name) }

// findInstalled lists the versions that have the named program: the one on PATH, then the rest, newest first.
func findInstalled(ctx context.Context, program string) []Programs {
	var found []Programs
	for _, pattern := range []string{
		"/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin",
		"/opt/homebrew/opt/postgresql*/bin", "/usr/local/opt/postgresql*/bin",
		"/Applications/Postgres.app/Contents/Versions/*/bin",
	} {
		paths, _ := filepath.Glob(filepath.Join(pattern, program)) // The patterns are well formed.
		for _, path := range paths {
			found = append(found, identify(ctx, path)...)
		}
	}
	slices.SortStableFunc(found, func(a, b Programs) int { return cmp.Compare(b.Major, a.Major) })
	if path, err := exec.LookPath(program); err == nil {
		found = append(identify(ctx, path), found...)
	}
	return found
}

func identify(ctx context.Context, path string) []Programs {
	output, err := exec.CommandContext(ctx, path, "--version").Output()
	match := versionPattern.FindSubmatch(output)
	if err != nil || match == nil {
		return nil
	}
	major, _ := strconv.Atoi(string(match[1]))
	return []Programs{{Dir: filepath.Dir(path), Major: major}}
}

// Find chooses the programs for the cluster in dir, which need not exist yet. It changes nothing.
func Find(ctx context.Context, dir string) (Programs, error) {
	return choose(findInstalled(ctx, "postgres"), dir)
}

func choose(installed []Programs, dir string) (Programs, error) {
	if len(installed) == 0 {
		return Programs{}, errors.New("no Postgres is installed: run `sudo apt-get install postgresql` (Debian, Ubuntu) " +
			"or `brew install postgresql@17` (macOS), or set BACKEND_DATABASE_URL to a server of yours")
	}
	stored, err := os.ReadFile(filepath.Join(dir, clusterName, "PG_VERSION"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Programs{}, fmt.Errorf("read the database's version: %w", err)
	}
	isNew, wanted := err != nil, strings.TrimSpace(string(stored))
	for _, programs := range installed {
		if (isNew && programs.Major >= oldestMajor) || strconv.Itoa(programs.Major) == wanted {
			return programs, nil
		}
	}
	if isNew {
		return Programs{}, fmt.Errorf("the installed Postgres is version %d; install version %d or later", installed[0].Major, oldestMajor)
	}
	return Programs{}, fmt.Errorf("the database in %s is from Postgres %s, but Postgres %d is installed; nothing was changed. "+
		"Install version %[2]s again; to upgrade, then use `galaxy backup` and `galaxy restore`", dir, wanted, installed[0].Major)
}
