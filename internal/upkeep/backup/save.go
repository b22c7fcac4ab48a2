package backup

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"galaxy/db/dump"
	"galaxy/internal/platform/progress"
)

// draftMark follows the name of a backup in that of its hidden draft.
const draftMark = ".part-"

// Save is Write to a file, which gets its name only once it is on the disk and has been read back whole.
// It never replaces an earlier backup.
func Save(ctx context.Context, path, url string, settings map[string]string) (Manifest, error) {
	if _, err := os.Lstat(path); err == nil {
		return Manifest{}, fmt.Errorf("%s already exists; choose another name", path)
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+draftMark)
	if err != nil {
		return Manifest{}, fmt.Errorf("write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(draft.Name())
	progress.Step(ctx, "writing the backup")
	manifest, err := Write(ctx, draft, url, settings)
	if err := errors.Join(err, draft.Sync(), draft.Close()); err != nil {
		return manifest, err
	}
	progress.Step(ctx, "reading the backup back")
	if err := Check(draft.Name()); err != nil {
		return manifest, fmt.Errorf("the backup did not read back as it was written: %w", err)
	}
	if err := os.Rename(draft.Name(), path); err != nil {
		return manifest, err
	}
	syncFolder(filepath.Dir(path))
	return manifest, nil
}

// syncFolder makes a new name outlast a power cut, on the file systems that can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close())
	}
}

// Check reads a whole backup, and holds each table against its checksum and the manifest's count of rows.
func Check(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	archive, err := Open(file, info.Size())
	if err != nil {
		return err
	}
	for _, table := range archive.Database.Tables {
		if err := archive.checkTable(table); err != nil {
			return fmt.Errorf("table %s: %w", table.Name, err)
		}
	}
	return nil
}

func (a *Archive) checkTable(table dump.Table) error {
	file, err := a.files.Open(tableFile(table.Name))
	if err != nil {
		return err
	}
	defer file.Close()
	var rows rowCounter
	if _, err := io.Copy(&rows, file); err != nil {
		return err
	}
	if int64(rows) != table.Rows {
		return fmt.Errorf("found %d rows where the backup lists %d", rows, table.Rows)
	}
	return nil
}

// rowCounter counts lines, since COPY escapes any line break inside a row.
type rowCounter int64

func (c *rowCounter) Write(text []byte) (int, error) {
	*c += rowCounter(bytes.Count(text, []byte("\n")))
	return len(text), nil
}
