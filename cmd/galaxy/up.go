package main

import (
	"context"
	"errors"
	"log/slog"
	"os"

	"galaxy/deploy/stack"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/tracing/otlp"
)

type upCommand struct {
	Data    string   `default:"${data}" placeholder:"DIR" help:"Folder that holds the installation (default ${default})."`
	Listen  string   `placeholder:"HOST:PORT" help:"Address of the gateway (default 127.0.0.1:8080). With port 0 every part takes a free port."`
	Engine  *string  `enum:"embedded,docker" placeholder:"embedded|docker" help:"Where game engines run (default embedded)."`
	DevOIDC bool     `name:"dev-oidc" help:"Add a single sign-on provider that signs in anyone, for development."`
	Without []string `enum:"gateway,api,worker" placeholder:"ROLE" help:"Leave out the gateway, api or worker, to run it as a separate process."`

	Domain      string `placeholder:"NAME" help:"Serve the internet over HTTPS under this name, with a certificate from Let's Encrypt, whose terms this accepts."`
	HTTPSListen string `name:"https-listen" placeholder:"HOST:PORT" help:"With a domain, where HTTPS is served (default :443)."`
	HTTPListen  string `name:"http-listen" placeholder:"HOST:PORT" help:"With a domain, where HTTP is redirected (default :80); or off."`
}

func (c *upCommand) Run(ctx context.Context) error {
	settings := environment()
	for name, flag := range map[string]string{
		"GATEWAY_LISTEN": c.Listen, "GATEWAY_DOMAIN": c.Domain, "GATEWAY_HTTPS_LISTEN": c.HTTPSListen, "GATEWAY_HTTP_LISTEN": c.HTTPListen,
	} {
		if flag != "" {
			settings[name] = flag
		}
	}
	if settings["GATEWAY_DOMAIN"] == "" && c.HTTPSListen+c.HTTPListen != "" {
		return errors.New("--https-listen and --http-listen need --domain")
	}
	if c.Engine != nil {
		settings["BACKEND_ENGINE_DRIVER"] = *c.Engine
	}
	process, _ := config.Load[config.Process](settings) // The stack reports every wrong setting at once.
	stopTracing, err := otlp.Start(ctx, "galaxy", process.Logger(os.Stderr, "text", slog.LevelInfo))
	if err != nil {
		return err
	}
	defer stopTracing()
	// The embedded Temporal reads this too, and would trace each of its own polls.
	_ = os.Unsetenv("OTEL_TRACES_EXPORTER")
	return stack.Run(ctx, stack.Options{
		DataDir: c.Data, Settings: settings, Without: c.Without, DevOIDC: c.DevOIDC, Progress: os.Stdout, Log: os.Stderr,
	})
}
