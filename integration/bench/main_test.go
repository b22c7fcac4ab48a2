// Package bench_test is the load tool behind `make bench`. Each benchmark starts its own installation
// on loopback, does a fixed amount of work, and adds its figures to one table.
//
// -short does a twentieth of the work, to check the tool. -profiles DIR saves CPU profiles.
package bench_test

import (
	"context"
	"crypto/ed25519"
	"flag"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"galaxy/integration/harness"
)

var profiles = flag.String("profiles", "", "folder for a CPU profile of the server during each measurement")

// figure is one row of the table.
type figure struct {
	work, measured, floor, target string
	met                           bool
}

var figures []figure

func TestMain(m *testing.M) {
	code := harness.Main(m)
	if len(figures) > 0 {
		table := tabwriter.NewWriter(os.Stdout, 0, 0, 1, ' ', 0)
		fmt.Fprintf(table, "\n%d cores, shared by the servers and this tool\n\n", runtime.NumCPU())
		fmt.Fprintln(table, "| Work\t| Measured\t| Floor, same run\t| Target\t| Met\t|\n|---\t|---\t|---\t|---\t|---\t|")
		for _, f := range figures {
			fmt.Fprintf(table, "| %s\t| %s\t| %s\t| %s\t| %s\t|\n", f.work, f.measured, f.floor, f.target, map[bool]string{true: "yes", false: "NO"}[f.met])
		}
		_ = table.Flush()
	}
	os.Exit(code)
}

func record(f figure) { figures = append(figures, f) }

func scaled(amount int) int {
	if testing.Short() {
		return max(1, amount/20)
	}
	return amount
}

// start raises the limits through ordinary settings. Every check still runs.
func start(b *testing.B, options ...harness.Option) *harness.Galaxy {
	return harness.Start(b, append(options, harness.Env("GATEWAY_RATE_LIMIT_SCALE=100000"))...)
}

// inParallel does count pieces of work, so many at a time, and returns how long that took.
func inParallel(b *testing.B, count, atOnce int, work func(ctx context.Context, i int) error) time.Duration {
	b.Helper()
	started := time.Now()
	group, ctx := errgroup.WithContext(b.Context())
	group.SetLimit(atOnce)
	for i := 0; i < count && ctx.Err() == nil; i++ {
		group.Go(func() error {
			piece, cancel := context.WithTimeout(ctx, harness.Patience)
			defer cancel()
			return work(piece, i)
		})
	}
	require.NoError(b, group.Wait())
	return time.Since(started)
}

func percentile(samples []time.Duration, percent int) time.Duration {
	slices.Sort(samples)
	return samples[(len(samples)-1)*percent/100]
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

// signatureFloor is how many verifications and signatures a second all cores make when they do nothing else.
// It is the best of several tries, since a disturbed floor would flatter the figure beside it.
func signatureFloor(b *testing.B) (best float64) {
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(b, err)
	const tries, perCore = 5, 5000
	for range tries {
		elapsed := inParallel(b, runtime.NumCPU(), runtime.NumCPU(), func(context.Context, int) error {
			message := make([]byte, 160)
			for range perCore {
				ed25519.Verify(public, message, ed25519.Sign(private, message))
			}
			return nil
		})
		best = max(best, float64(perCore*runtime.NumCPU())/elapsed.Seconds())
	}
	return best
}

// profile records the next five seconds of the server's CPU time, if -profiles asks for it.
func profile(b *testing.B, g *harness.Galaxy, name string) {
	if *profiles == "" {
		return
	}
	var group errgroup.Group
	group.Go(func() error {
		response, err := http.Get(g.Metrics + "/debug/pprof/profile?seconds=5")
		if err != nil {
			return err
		}
		defer response.Body.Close()
		content, err := io.ReadAll(response.Body)
		if err != nil || response.StatusCode != http.StatusOK {
			return fmt.Errorf("fetch a profile: status %d, %w", response.StatusCode, err)
		}
		return os.WriteFile(filepath.Join(*profiles, name+".pprof"), content, 0o600)
	})
	b.Cleanup(func() { require.NoError(b, group.Wait()) })
}
