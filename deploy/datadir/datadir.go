// Package datadir owns the folder in which `galaxy up` keeps an installation.
package datadir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// Default is the folder used when none is named.
const Default = "galaxy-data"

const (
	formatVersion = 1
	formatFile    = "format.json"
	lockFile      = "lock"
)

// ErrInUse means that another process holds the folder.
var ErrInUse = errors.New("another galaxy is using the data folder")

// Dir is a data folder that this process holds exclusively.
type Dir struct {
	root string
	lock *flock.Flock
}

type format struct {
	Version int `json:"version"`
}

// Open creates the folder if need be and locks it. The kernel drops the lock when the process dies.
func Open(path string) (*Dir, error) {
	root, err := filepath.Abs(path)
	if err != nil {
		return nil, fmt.Errorf("resolve the data folder: %w", err)
	}
	if err := os.MkdirAll(root, 0o700); err != nil {
		return nil, fmt.Errorf("create the data folder: %w", err)
	}
	dir := &Dir{root: root, lock: flock.New(filepath.Join(root, lockFile))}
	locked, err := dir.lock.TryLock()
	if err != nil {
		return nil, fmt.Errorf("lock the data folder: %w", err)
	}
	if !locked {
		return nil, fmt.Errorf("%w %s; stop it, or choose another folder with --data", ErrInUse, root)
	}
	if err := dir.checkFormat(); err != nil {
		return nil, errors.Join(err, dir.Close())
	}
	return dir, nil
}

// InUse reports whether a process holds the folder at path.
func InUse(path string) bool {
	lock := flock.New(filepath.Join(path, lockFile))
	defer lock.Close()
	free, err := lock.TryRLock()
	return err == nil && !free
}

// Close releases the folder.
func (d *Dir) Close() error { return d.lock.Unlock() }

// Path returns the absolute path of a name inside the folder.
func (d *Dir) Path(elem ...string) string {
	return filepath.Join(append([]string{d.root}, elem...)...)
}

func (d *Dir) checkFormat() error {
	var stored format
	err := readJSON(d.Path(formatFile), &stored)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return d.writeJSON(formatFile, format{Version: formatVersion})
	case err != nil:
		return err
	case stored.Version != formatVersion:
		return fmt.Errorf("the data folder %s has format %d and this galaxy reads format %d; use the release that wrote it",
			d.root, stored.Version, formatVersion)
	}
	return nil
}

func readJSON(path string, value any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("%s is damaged: %w", path, err)
	}
	return nil
}

// writeJSON replaces a file in one step, so that neither a reader nor a crash sees half of it.
func (d *Dir) writeJSON(name string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return fmt.Errorf("encode %s: %w", name, err)
	}
	draft := d.Path(name + ".new")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(append(data, '\n'))
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := os.Rename(draft, d.Path(name)); err != nil {
		return err
	}
	folder, err := os.Open(d.root)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}
