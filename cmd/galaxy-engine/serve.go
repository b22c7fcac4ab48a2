package main

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/alecthomas/kong"

	"galaxy/engine/server"
)

const (
	tokenVariable = "GALAXY_ENGINE_TOKEN" //nolint:gosec // the variable's name, not a secret
	stopTimeout   = 5 * time.Second
)

type serveCommand struct {
	Listen string `default:"127.0.0.1:8090" env:"GALAXY_ENGINE_LISTEN" placeholder:"HOST:PORT" help:"Where to listen."`
}

// Help tells of the token, which is not a flag because process lists show flags.
func (*serveCommand) Help() string { return "Callers must hold the token in $" + tokenVariable + "." }

func (c *serveCommand) Run(ctx context.Context, cli *kong.Context) error {
	token := os.Getenv(tokenVariable)
	if token == "" {
		return errors.New("set " + tokenVariable + " to the token that callers must hold")
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", c.Listen)
	if err != nil {
		return err
	}
	slog.New(slog.NewJSONHandler(cli.Stderr, nil)).InfoContext(ctx, "engine listening",
		"address", listener.Addr().String(), "version", server.Version)

	httpServer := &http.Server{
		Handler: server.Handler(server.New(), token), ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- httpServer.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), stopTimeout)
		defer cancel()
		return httpServer.Shutdown(ctx)
	}
}
