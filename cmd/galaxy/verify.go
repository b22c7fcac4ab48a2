package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/game/chronicle"
)

const verifyProgressEvery = 100

type verifyCommand struct {
	installation

	Game string `arg:"" optional:"" help:"The game's id, as in its address."`
	All  bool   `help:"Verify every game that has started, and fail at the end if any differs."`
}

func (c *verifyCommand) Run(ctx context.Context) error {
	if c.All == (c.Game != "") {
		return errors.New("give either a game's id or --all")
	}
	gameID, err := uuid.Parse(strings.TrimSpace(c.Game))
	if err != nil && !c.All {
		return fmt.Errorf("%q is not a game's id, which is a UUID", c.Game)
	}
	return c.withDatabase(ctx, func(settings map[string]string) error {
		c.announce()
		database, err := db.Open(ctx, settings["BACKEND_DATABASE_URL"], 1)
		if err != nil {
			return err
		}
		defer database.Close()
		if err := database.CheckSchema(ctx); err != nil {
			return err
		}
		if c.All {
			return chronicle.VerifyAll(ctx, database, os.Stdout)
		}
		return chronicle.Verify(ctx, database, gameID, func(turn, last int32, hash string) {
			if turn == last {
				fmt.Printf("Turns 0 to %d replay to the stored snapshots. The last is %s.\n", last, hash)
			} else if turn > 0 && turn%verifyProgressEvery == 0 {
				fmt.Printf("Turn %d of %d matches.\n", turn, last)
			}
		})
	})
}
