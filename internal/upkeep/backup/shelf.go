package backup

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/google/uuid"
)

// shelf is one installation's scheduled backups in a folder that may hold anything else. Their names
// bear its id, so an empty installation that starts in place of a lost one deletes none of that one's.
type shelf struct {
	folder, owner string
}

// openShelf also clears away the drafts of a worker that was killed.
func openShelf(folder string, installation uuid.UUID) (shelf, error) {
	folder, err := filepath.Abs(folder)
	if err == nil {
		err = os.MkdirAll(folder, 0o700)
	}
	if err != nil {
		return shelf{}, fmt.Errorf("BACKEND_BACKUP_DIR: %w", err)
	}
	s := shelf{folder: folder, owner: installation.String()[:8]}
	drafts, err := s.list(`\.` + s.pattern() + regexp.QuoteMeta(draftMark) + `\d+`)
	return s, errors.Join(err, s.remove(drafts))
}

func (s shelf) pathAt(at time.Time) string {
	return filepath.Join(s.folder, "galaxy-"+at.UTC().Format("20060102-150405")+"-"+s.owner+".zip")
}

func (s shelf) pattern() string { return `galaxy-\d{8}-\d{6}-` + s.owner + `\.zip` }

// keep leaves count backups: the one just checked, whatever a wrong clock has named the others, and the latest of the rest.
func (s shelf) keep(count int, checked string) error {
	names, err := s.list(s.pattern())
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(names, func(name string) bool { return name == checked })
	return s.remove(others[:max(0, len(others)-(count-1))])
}

// list returns the plain files whose whole name matches, oldest first.
func (s shelf) list(pattern string) (names []string, err error) {
	ours := regexp.MustCompile("^" + pattern + "$")
	entries, err := os.ReadDir(s.folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() && ours.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	return names, err
}

func (s shelf) remove(names []string) (err error) {
	for _, name := range names {
		err = errors.Join(err, os.Remove(filepath.Join(s.folder, name)))
	}
	return err
}
