package config

import (
	"errors"
	"log/slog"
	"time"
)

// Backend holds the settings that the api and the worker share.
type Backend struct {
	APIListen         string        `env:"BACKEND_API_LISTEN"         envDefault:"127.0.0.1:8081" help:"Where the api listens."`
	WorkerListen      string        `env:"BACKEND_WORKER_LISTEN"      envDefault:"127.0.0.1:8082" help:"Where the worker serves its health and readiness."`
	PublicURL         string        `env:"BACKEND_PUBLIC_URL"         envDefault:"http://127.0.0.1:8080" help:"The address at which players open the game, for links in mail."`
	DatabaseURL       string        `env:"BACKEND_DATABASE_URL"       help:"Postgres URL. TLS is set in it, with sslmode and sslrootcert."`
	DatabaseMaxConns  int32         `env:"BACKEND_DATABASE_MAX_CONNS" envDefault:"16" help:"Most connections to Postgres from one process."`
	DatabaseDisk      string        `env:"BACKEND_DATABASE_DISK"      help:"Any folder on the disk that holds Postgres, to warn before that is full. galaxy up sets it for its own Postgres."`
	DatabaseMegabytes int64         `env:"BACKEND_DATABASE_MEGABYTES" help:"For a Postgres on another machine, in place of that folder: the room that its databases may fill, without the write-ahead log."`
	RedisURL          string        `env:"BACKEND_REDIS_URL"          help:"Redis URL; rediss:// uses TLS."`
	GatewayToken      string        `env:"BACKEND_GATEWAY_TOKEN"      help:"The token by which the api knows a gateway. At least 16 characters."`
	Secret            string        `env:"BACKEND_SECRET"             help:"The root of the keys for login codes, unsubscribe links, Web Push and engine tokens. At least 16 characters, and the same on every node."`
	LogLevel          slog.Level    `env:"BACKEND_LOG_LEVEL"          envDefault:"info" help:"debug, info, warn or error."`
	ShutdownTimeout   time.Duration `env:"BACKEND_SHUTDOWN_TIMEOUT"   envDefault:"20s" help:"How long running requests and activities may take to finish at shutdown."`

	Temporal  Temporal
	Identity  Identity
	Lobby     Lobby
	Play      Play
	Budgets   Budgets
	Messaging Messaging
	Upkeep    Upkeep
}

// Validate reports every setting that is missing or out of range.
func (b Backend) Validate() error {
	var room error
	if b.DatabaseMegabytes < 0 || b.DatabaseMegabytes > 1<<40 {
		room = errors.New("BACKEND_DATABASE_MEGABYTES must be a size in megabytes, such as 20000")
	}
	return errors.Join(room,
		mustBeURL("BACKEND_PUBLIC_URL", b.PublicURL, "https", "http"),
		mustBeURL("BACKEND_DATABASE_URL", b.DatabaseURL, "postgres", "postgresql"),
		mustBePositive("BACKEND_DATABASE_MAX_CONNS", b.DatabaseMaxConns),
		mustBeURL("BACKEND_REDIS_URL", b.RedisURL, "redis", "rediss", "unix"),
		mustBeSecret("BACKEND_GATEWAY_TOKEN", b.GatewayToken),
		mustBeSecret("BACKEND_SECRET", b.Secret),
		mustBePositive("BACKEND_SHUTDOWN_TIMEOUT", b.ShutdownTimeout),
		b.Temporal.validate(), b.Identity.validate(), b.Lobby.validate(), b.Play.validate(), b.Budgets.validate(), b.Messaging.validate(),
		b.Upkeep.validate(),
	)
}

// Temporal says how the worker reaches the Temporal server.
type Temporal struct {
	Address           string        `env:"BACKEND_TEMPORAL_ADDRESS"    envDefault:"127.0.0.1:7233" help:"The Temporal frontend, as host:port."`
	Namespace         string        `env:"BACKEND_TEMPORAL_NAMESPACE"  envDefault:"default" help:"The Temporal namespace. One installation needs one of its own."`
	TLS               bool          `env:"BACKEND_TEMPORAL_TLS"        envDefault:"false" help:"Use TLS to Temporal. A CA, a certificate or an API key implies it."`
	CAFile            string        `env:"BACKEND_TEMPORAL_CA_FILE"    help:"PEM file of the authority that signed Temporal's certificate."`
	CertFile          string        `env:"BACKEND_TEMPORAL_CERT_FILE"  help:"PEM client certificate, for mutual TLS."`
	KeyFile           string        `env:"BACKEND_TEMPORAL_KEY_FILE"   help:"PEM key of the client certificate."`
	APIKey            string        `env:"BACKEND_TEMPORAL_API_KEY"    help:"Temporal API key."`
	SafetyNetInterval time.Duration `env:"BACKEND_SAFETY_NET_INTERVAL" envDefault:"1m" help:"How often work that is overdue or has no workflow is woken."`
}

func (t Temporal) validate() error {
	if (t.CertFile == "") != (t.KeyFile == "") {
		return errors.New("BACKEND_TEMPORAL_CERT_FILE and BACKEND_TEMPORAL_KEY_FILE must be set together")
	}
	return mustBePositive("BACKEND_SAFETY_NET_INTERVAL", t.SafetyNetInterval)
}
