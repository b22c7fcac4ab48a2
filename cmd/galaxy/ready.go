package main

import (
	"context"
	"time"

	"galaxy/deploy/doctor"
	"galaxy/deploy/listen"
)

// readyCommand exists because the production image has no curl.
type readyCommand struct {
	Address string `arg:"" help:"The process's port, or HOST:PORT."`
}

func (c *readyCommand) Run(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	return doctor.Ready(ctx, "http://"+listen.Local(c.Address))
}
