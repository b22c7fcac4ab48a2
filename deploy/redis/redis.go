// Package redis runs a private Redis: the installed server, or else an embedded one.
package redis

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/alicebob/miniredis/v2"
	goredis "github.com/redis/go-redis/v9"

	"galaxy/deploy/child"
)

const embeddedTick = 100 * time.Millisecond

// Options describes a server.
type Options struct {
	// RunDir holds the pid file and the log. Nothing else is stored: Galaxy can lose Redis at any time.
	RunDir   string
	Port     int
	Password string
	Log      *slog.Logger
}

// URL returns the address for clients.
func (o Options) URL() string {
	return (&url.URL{Scheme: "redis", User: url.UserPassword("", o.Password), Host: o.address()}).String()
}

func (o Options) address() string { return net.JoinHostPort("127.0.0.1", strconv.Itoa(o.Port)) }

// Server is a running Redis.
type Server struct {
	// Kind says in words which server runs.
	Kind string
	Stop func()
}

// Start runs Redis on loopback.
func Start(ctx context.Context, options Options) (*Server, error) {
	address, server := options.address(), &Server{}
	var err error
	if program, missing := exec.LookPath("redis-server"); missing == nil {
		server.Kind = "private redis-server"
		server.Stop, err = startInstalled(ctx, program, address, options)
	} else {
		server.Kind = "embedded, since redis-server is not installed"
		server.Stop, err = startEmbedded(address, options.Password)
	}
	if err != nil {
		return nil, err
	}
	return server, nil
}

func startInstalled(ctx context.Context, program, address string, options Options) (func(), error) {
	server, err := child.Start(ctx, child.Spec{
		Name: "redis", Dir: options.RunDir, Log: options.Log, StopSignal: syscall.SIGTERM,
		Command: func(int) (*exec.Cmd, error) {
			// The settings go through standard input, which keeps the password out of the process list.
			cmd := exec.CommandContext(context.WithoutCancel(ctx), program, "-")
			cmd.Dir, cmd.Env = options.RunDir, []string{"LC_ALL=C"}
			cmd.Stdin = strings.NewReader(fmt.Sprintf("bind 127.0.0.1\nport %d\nrequirepass %q\nsave \"\"\nappendonly no\n",
				options.Port, options.Password))
			return cmd, nil
		},
		Ready: func(ctx context.Context) error { return ping(ctx, address, options.Password) },
	})
	if err != nil {
		return nil, err
	}
	return server.Stop, nil
}

func ping(ctx context.Context, address, password string) error {
	// Dial first: the Redis client logs every refused connection.
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return err
	}
	_ = conn.Close()
	client := goredis.NewClient(&goredis.Options{Addr: address, Password: password})
	defer client.Close()
	return client.Ping(ctx).Err()
}

func startEmbedded(address, password string) (func(), error) {
	server := miniredis.NewMiniRedis()
	server.RequireAuth(password)
	if err := server.StartAddr(address); err != nil {
		return nil, fmt.Errorf("start the embedded Redis: %w", err)
	}
	// miniredis expires keys only when told that time has passed.
	done := make(chan struct{})
	go func() {
		ticker := time.NewTicker(embeddedTick)
		defer ticker.Stop()
		for last := time.Now(); ; {
			select {
			case <-done:
				return
			case now := <-ticker.C:
				server.FastForward(now.Sub(last))
				last = now
			}
		}
	}()
	return func() {
		close(done)
		server.Close()
	}, nil
}
