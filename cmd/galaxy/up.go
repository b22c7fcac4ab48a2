package main

import (
	"context"
	"os"

	"galaxy/deploy/stack"
)

type upCommand struct {
	Data    string   `default:"${data}" placeholder:"DIR" help:"Folder that holds the installation (default ${default})."`
	Listen  string   `placeholder:"HOST:PORT" help:"Address of the gateway (default 127.0.0.1:8080). With port 0 every part takes a free port."`
	Engine  *string  `enum:"embedded,docker" placeholder:"embedded|docker" help:"Where game engines run (default embedded)."`
	DevOIDC bool     `name:"dev-oidc" help:"Add a single sign-on provider that signs in anyone, for development."`
	Without []string `enum:"gateway,api,worker" placeholder:"ROLE" help:"Leave out the gateway, api or worker, to run it as a separate process."`
}

func (c *upCommand) Run(ctx context.Context) error {
	settings := environment()
	if c.Listen != "" {
		settings["GATEWAY_LISTEN"] = c.Listen
	}
	if c.Engine != nil {
		settings["BACKEND_ENGINE_DRIVER"] = *c.Engine
	}
	return stack.Run(ctx, stack.Options{
		DataDir: c.Data, Settings: settings, Without: c.Without, DevOIDC: c.DevOIDC, Progress: os.Stdout, Log: os.Stderr,
	})
}
