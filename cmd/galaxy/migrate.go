package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"galaxy/db"
)

type migrateCommand struct{}

func (migrateCommand) Run(ctx context.Context) error {
	url := strings.TrimSpace(os.Getenv("BACKEND_DATABASE_URL"))
	if url == "" {
		return errors.New("BACKEND_DATABASE_URL is not set")
	}
	if err := db.Migrate(ctx, url); err != nil {
		return err
	}
	fmt.Println("The database is up to date.")
	return nil
}
