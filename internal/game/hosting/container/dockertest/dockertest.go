// Package dockertest gives tests the private Docker daemons of the test run, with engine images.
package dockertest

import (
	"archive/tar"
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/docker/docker/api/types/build"
	containertypes "github.com/docker/docker/api/types/container"
	"github.com/docker/docker/api/types/filters"
	"github.com/docker/docker/api/types/network"
	"github.com/docker/docker/client"
	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/game/hosting/container"
)

const hostsVariable = "GALAXY_TEST_DOCKER_HOSTS"

// Daemon is a Docker daemon that was started for the tests.
type Daemon struct {
	*client.Client
	Address string
}

// Daemons returns the two daemons. Tests never use the machine's own.
func Daemons(tb testing.TB) []Daemon {
	tb.Helper()
	addresses := strings.Split(os.Getenv(hostsVariable), ",")
	require.Len(tb, addresses, 2, "%s must name two private daemons: run `make test` or scripts/with-services", hostsVariable)
	daemons := make([]Daemon, len(addresses))
	for i, address := range addresses {
		docker, err := client.NewClientWithOpts(client.WithHost(address), client.WithAPIVersionNegotiation())
		require.NoError(tb, err)
		tb.Cleanup(func() { _ = docker.Close() })
		daemons[i] = Daemon{Client: docker, Address: address}
	}
	return daemons
}

// engineSources are the files of the engine image's build context.
var engineSources = sync.OnceValues(func() (map[string][]byte, error) {
	root, err := exec.CommandContext(context.Background(), "go", "list", "-m", "-f", "{{.Dir}}").Output()
	if err != nil {
		return nil, err
	}
	dockerfile, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "deploy", "engine.Dockerfile"))
	if err != nil {
		return nil, err
	}
	program, err := Compile("galaxy/cmd/galaxy-engine")
	return map[string][]byte{"Dockerfile": dockerfile, "galaxy-engine": program}, err
})

// Compile builds a static program for the daemons' system.
func Compile(pkg string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "galaxy-image-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "program")
	compile := exec.CommandContext(context.Background(), "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", path, pkg)
	compile.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS=linux", "GOARCH="+runtime.GOARCH)
	if output, err := compile.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("build %s: %w\n%s", pkg, err, output)
	}
	return os.ReadFile(path)
}

// EngineImage builds the production engine image, with any further Dockerfile lines, and names it.
func (d Daemon) EngineImage(tb testing.TB, lines ...string) string {
	tb.Helper()
	sources, err := engineSources()
	require.NoError(tb, err)
	return d.Image(tb, string(sources["Dockerfile"])+strings.Join(lines, "\n"), sources["galaxy-engine"])
}

var building sync.Mutex

// Image builds a Dockerfile beside a file named galaxy-engine, unless the daemon has done so before.
func (d Daemon) Image(tb testing.TB, dockerfile string, program []byte) string {
	tb.Helper()
	var archive bytes.Buffer
	files := tar.NewWriter(&archive)
	for i, content := range [][]byte{[]byte(dockerfile), program} {
		require.NoError(tb, files.WriteHeader(&tar.Header{Name: []string{"Dockerfile", "galaxy-engine"}[i], Mode: 0o755, Size: int64(len(content))}))
		_, err := files.Write(content)
		require.NoError(tb, err)
	}
	require.NoError(tb, files.Close())
	tag := fmt.Sprintf("galaxy-test:%.8x", sha256.Sum256(archive.Bytes()))

	building.Lock()
	defer building.Unlock()
	if _, err := d.ImageInspect(tb.Context(), tag); err == nil {
		return tag
	}
	built, err := d.ImageBuild(tb.Context(), &archive, build.ImageBuildOptions{Tags: []string{tag}, Remove: true, NetworkMode: "none"})
	require.NoError(tb, err)
	defer built.Body.Close()
	log, err := io.ReadAll(built.Body)
	require.NoError(tb, err)
	require.NotContains(tb, string(log), "errorDetail")
	return tag
}

// Containers lists the containers that carry a label, stopped ones too.
func (d Daemon) Containers(tb testing.TB, label string, id uuid.UUID) []containertypes.Summary {
	tb.Helper()
	found, err := d.ContainerList(context.Background(), containertypes.ListOptions{All: true, Filters: labelled(label, id)})
	require.NoError(tb, err)
	return found
}

// CleanUpAfter removes an installation's containers and network when the test ends.
func (d Daemon) CleanUpAfter(tb testing.TB, installation uuid.UUID) {
	tb.Helper()
	tb.Cleanup(func() {
		ctx := context.Background()
		// One at a time: after removals side by side, Docker 20.10 may go on counting an endpoint, and refuse the network.
		for _, c := range d.Containers(tb, container.InstallationLabel, installation) {
			assert.NoError(tb, d.ContainerRemove(ctx, c.ID, containertypes.RemoveOptions{Force: true}))
		}
		networks, err := d.NetworkList(ctx, network.ListOptions{Filters: labelled(container.InstallationLabel, installation)})
		require.NoError(tb, err)
		for _, n := range networks {
			assert.NoError(tb, d.NetworkRemove(ctx, n.ID))
		}
	})
}

func labelled(label string, id uuid.UUID) filters.Args {
	return filters.NewArgs(filters.Arg("label", label+"="+id.String()))
}
