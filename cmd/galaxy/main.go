// Command galaxy runs and looks after a Galaxy installation.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	_ "time/tzdata" // Schedules need zones, and the production image has no files.

	"github.com/alecthomas/kong"
	"github.com/redis/go-redis/v9/logging"
	_ "golang.org/x/crypto/x509roots/fallback" // Used only where the system has no certificates, as in that image.

	"galaxy/deploy/datadir"
)

type commandLine struct {
	Up   upCommand   `cmd:"" group:"One machine" help:"Run everything, with no set-up."`
	Demo demoCommand `cmd:"" group:"One machine" help:"Play ten turns of a two-player game against a running galaxy up."`

	Doctor  doctorCommand  `cmd:"" group:"Upkeep" help:"Check the settings and each server, and say what to mend."`
	Backup  backupCommand  `cmd:"" group:"Upkeep" help:"Save all games, players and keys to one file, while Galaxy runs or not."`
	Restore restoreCommand `cmd:"" group:"Upkeep" help:"Load a backup into an empty folder or database."`
	Verify  verifyCommand  `cmd:"" group:"Upkeep" help:"Replay a game from turn 0 and compare every snapshot."`

	Gateway gatewayCommand `cmd:"" group:"Separate processes" help:"Run the public edge."`
	API     apiCommand     `cmd:"" group:"Separate processes" help:"Run the REST api."`
	Worker  workerCommand  `cmd:"" group:"Separate processes" help:"Run the workflows."`
	Migrate migrateCommand `cmd:"" group:"Separate processes" help:"Bring the database's schema up to date."`
	Mailbox mailboxCommand `cmd:"" group:"Separate processes" help:"Run the local inbox alone."`
	Ready   readyCommand   `cmd:"" group:"Separate processes" help:"Succeed if a gateway, api, worker or inbox is ready; for health checks."`

	Version kong.VersionFlag `help:"Print the version."`
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "galaxy:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends the process at once.
	// The Redis client prints each failed dial, unstructured. Its callers log the errors themselves.
	logging.Disable()

	parser, err := kong.New(&commandLine{},
		kong.Name("galaxy"),
		kong.Description("A self-hosted platform for a slow game of space strategy. Start with `galaxy up`."),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Vars{"version": version(), "data": datadir.Default},
		kong.BindTo(ctx, (*context.Context)(nil)),
	)
	if err != nil {
		return err
	}
	if len(args) == 0 || args[0] == "help" {
		args = append(args[min(1, len(args)):], "--help")
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w (see `galaxy --help`)", err)
	}
	return command.Run()
}

// release is set by the linker in `make release`.
var release string

func version() string {
	if release != "" {
		return "galaxy " + release
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		return "galaxy " + info.Main.Version
	}
	return "galaxy"
}
