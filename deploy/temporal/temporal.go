// Package temporal runs the Temporal server and its UI inside this process, persisted in Postgres.
//
// It takes minutes to compile, so only package stack imports it, and not under the build tag lean.
package temporal

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"time"

	"go.temporal.io/server/common/authorization"
	"go.temporal.io/server/common/cluster"
	"go.temporal.io/server/common/config"
	"go.temporal.io/server/common/dynamicconfig"
	"go.temporal.io/server/common/log"
	"go.temporal.io/server/common/membership/static"
	"go.temporal.io/server/common/metrics"
	"go.temporal.io/server/common/primitives"
	"go.temporal.io/server/temporal"
)

const (
	loopback    = "127.0.0.1"
	clusterName = "galaxy"
	// historyShards is fixed for the life of a database.
	historyShards = 16

	usualPort   = 7233
	usualUIPort = 8233
)

// Options describes a server.
type Options struct {
	// DatabaseURL is the game database. Temporal's two databases are created beside it.
	DatabaseURL string
	// Namespace is the one that the UI opens.
	Namespace string
	LogFile   string
	// Port returns a free loopback port for a named listener, the usual one if it can.
	Port func(name string, usual int) (int, error)
}

// Server is a running server with its UI.
type Server struct {
	Address, UIURL string
	// Settle says that the namespace is ready, so the server may stop watching for it.
	Settle func()
	Stop   func() error
}

// Start brings the schemas up to date and runs the server and the UI on loopback.
func Start(ctx context.Context, options Options) (Server, error) {
	logger, closeLog, err := openLog(options.LogFile)
	if err != nil {
		return Server{}, err
	}
	settings, settle := tuning()
	persistence, closePools, err := preparePersistence(ctx, options.DatabaseURL, logger)
	if err != nil {
		closePools()
		return Server{}, errors.Join(fmt.Errorf("start Temporal: %w", err), closeLog())
	}
	server, address, err := startServer(options, persistence, settings, logger)
	if err != nil {
		closePools()
		return Server{}, errors.Join(fmt.Errorf("start Temporal: %w", err), closeLog())
	}
	stop := func() error {
		defer closePools()
		return errors.Join(server.Stop(), closeLog())
	}
	uiURL, stopUI, err := startUI(ctx, options, address)
	if err != nil {
		return Server{}, errors.Join(fmt.Errorf("start the Temporal UI: %w", err), stop())
	}
	return Server{Address: address, UIURL: uiURL, Settle: settle, Stop: func() error {
		stopUI()
		return stop()
	}}, nil
}

func startServer(options Options, persistence config.Persistence, settings dynamicconfig.Client, logger log.Logger) (temporal.Server, string, error) {
	// With static hosts there is no membership ring, so nothing waits for the members of a killed run to expire.
	services, hosts := map[string]config.Service{}, map[primitives.ServiceName]static.Hosts{}
	for _, service := range temporal.DefaultServices {
		name, usual := primitives.ServiceName(service), 0
		if name == primitives.FrontendService {
			usual = usualPort
		}
		port, err := options.Port("temporal-"+service, usual)
		if err != nil {
			return nil, "", err
		}
		services[service] = config.Service{RPC: config.RPC{GRPCPort: port, BindOnIP: loopback}}
		hosts[name] = static.SingleLocalHost(onLoopback(port))
	}
	address := hosts[primitives.FrontendService].Self

	server, err := temporal.NewServer(
		temporal.WithConfig(serverConfig(address, services, persistence)),
		temporal.ForServices(temporal.DefaultServices),
		temporal.WithStaticHosts(hosts),
		temporal.WithLogger(logger),
		temporal.WithCustomMetricsHandler(metrics.NoopMetricsHandler),
		temporal.WithAuthorizer(authorization.NewNoopAuthorizer()),
		temporal.WithClaimMapper(func(*config.Config) authorization.ClaimMapper { return authorization.NewNoopClaimMapper() }),
		temporal.WithDynamicConfigClient(settings),
	)
	if err != nil {
		return nil, "", err
	}
	return server, address, server.Start()
}

func serverConfig(address string, services map[string]config.Service, persistence config.Persistence) *config.Config {
	return &config.Config{
		// The services get twice the join duration to start. The default, 15 s, is too short for a busy machine.
		Global:      config.Global{Membership: config.Membership{BroadcastAddress: loopback, MaxJoinDuration: 2 * time.Minute}},
		Persistence: persistence,
		Services:    services,
		ClusterMetadata: &cluster.Config{
			FailoverVersionIncrement: 10,
			MasterClusterName:        clusterName,
			CurrentClusterName:       clusterName,
			ClusterInformation: map[string]cluster.ClusterInformation{
				clusterName: {Enabled: true, InitialFailoverVersion: 1, RPCAddress: address},
			},
		},
		PublicClient: config.PublicClient{HostPort: address},
	}
}

func onLoopback(port int) string { return net.JoinHostPort(loopback, strconv.Itoa(port)) }
