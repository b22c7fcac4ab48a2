package temporal

import (
	"context"
	"net"
	"time"

	"github.com/temporalio/ui-server/v2/server"
	"github.com/temporalio/ui-server/v2/server/config"
	"github.com/temporalio/ui-server/v2/server/server_options"
)

func startUI(ctx context.Context, options Options, temporalAddress string) (string, func(), error) {
	port, err := options.Port("temporal-ui", usualUIPort)
	if err != nil {
		return "", nil, err
	}
	ui := server.NewServer(server_options.WithConfigProvider(&config.Config{
		TemporalGRPCAddress: temporalAddress,
		Host:                loopback,
		Port:                port,
		EnableUI:            true,
		DefaultNamespace:    options.Namespace,
		DisableNewsFetch:    true,
		HideLogs:            true,
		CORS:                config.CORS{CookieInsecure: true}, // It is served over plain HTTP, on loopback.
	}))
	go func() { _ = ui.Start() }() // On failure it ends the process itself.

	for {
		if conn, err := new(net.Dialer).DialContext(ctx, "tcp", onLoopback(port)); err == nil {
			return "http://" + onLoopback(port), ui.Stop, conn.Close()
		}
		select {
		case <-ctx.Done():
			ui.Stop()
			return "", nil, ctx.Err()
		case <-time.After(10 * time.Millisecond):
		}
	}
}
