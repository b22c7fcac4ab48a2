package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"galaxy/internal/upkeep/backup"
)

type backupCommand struct {
	installation

	File string `arg:"" optional:"" help:"The file to write, a folder for it, or - for standard output. By default it is named after the time."`
}

func (c *backupCommand) Run(ctx context.Context) error {
	path := cmp.Or(c.File, ".")
	if info, err := os.Stat(path); err == nil && info.IsDir() && path != "-" {
		path = filepath.Join(path, time.Now().UTC().Format("galaxy-20060102-150405.zip"))
	}
	return c.withDatabase(ctx, func(settings map[string]string) error {
		c.announce()
		manifest, err := saveBackup(ctx, path, settings)
		if err != nil {
			return err
		}
		if path == "-" {
			path = "standard output"
		}
		fmt.Fprintf(os.Stderr, "Saved %s, to %s. It holds the installation's keys: keep it private.\n", manifest.Summary(), path)
		for _, name := range []string{"BACKEND_SECRET", "GATEWAY_SIGNING_KEY"} {
			if settings[name] == "" {
				fmt.Fprintf(os.Stderr, "Warning: %s is not set here, so the backup lacks it.\n", name)
			}
		}
		return nil
	})
}

func saveBackup(ctx context.Context, path string, settings map[string]string) (backup.Manifest, error) {
	if path == "-" {
		return backup.Write(ctx, os.Stdout, settings["BACKEND_DATABASE_URL"], settings)
	}
	return backup.Save(ctx, path, settings["BACKEND_DATABASE_URL"], settings)
}
