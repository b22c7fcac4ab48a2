//go:build linux

package chaos_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/child"
)

// A frame for this address is dropped without a word, so a connection hangs and is not refused.
const nobody = "02:00:00:00:00:00"

// network is two namespaces, joined by veth pairs to each other and to the servers on this machine. A namespace
// has a route to those two addresses and to no other. It goes with its links when the test ends, even by SIGKILL.
type network struct {
	servers  string
	machines [2]machine
	lastPort int
}

type machine struct {
	address string
	holder  string // the id of the process that keeps the namespace
	uplink  string // the name of its link to the servers, at their end
}

func newNetwork(t *testing.T) *network {
	subnet := rand.IntN(256) // Of a block that is set aside for tests, by RFC 2544.
	n := &network{servers: fmt.Sprintf("198.18.%d.1", subnet), lastPort: 2000}
	for i := range n.machines {
		m := machine{address: fmt.Sprintf("198.18.%d.%d", subnet, 2+i), holder: holdNamespace(t), uplink: fmt.Sprintf("chaos%d-%d", subnet, i)}
		asRoot(t, "ip", "link", "add", m.uplink, "type", "veth", "peer", "name", "uplink", "netns", m.holder)
		asRoot(t, "ip", "address", "add", n.servers, "peer", m.address, "dev", m.uplink)
		asRoot(t, "ip", "link", "set", m.uplink, "up")
		m.ip(t, "link set lo up", "address add "+m.address+" peer "+n.servers+" dev uplink", "link set uplink up")
		n.machines[i] = m
	}
	asRoot(t, "ip", "link", "add", "across", "netns", n.machines[0].holder, "type", "veth", "peer", "name", "across", "netns", n.machines[1].holder)
	for i, m := range n.machines {
		m.ip(t, "address add "+m.address+" peer "+n.machines[1-i].address+" dev across", "link set across up")
	}
	return n
}

// holdNamespace also makes a user namespace, so that galaxy can enter without being root.
func holdNamespace(t *testing.T) string {
	holder := exec.Command("unshare", "--user", "--map-root-user", "--net", "sh", "-c", "echo; exec sleep infinity")
	holder.Stderr = t.Output()
	child.DieWithParent(holder, syscall.SIGKILL)
	made, err := holder.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, holder.Start())
	t.Cleanup(func() {
		require.NoError(t, holder.Process.Kill())
		_ = holder.Wait()
	})
	_, err = bufio.NewReader(made).ReadByte()
	require.NoError(t, err, "the fault test needs user and network namespaces")
	return strconv.Itoa(holder.Process.Pid)
}

// freeAddress is one that both machines reach.
func (n *network) freeAddress() string {
	n.lastPort++
	return fmt.Sprint(n.servers, ":", n.lastPort)
}

// enter returns the command line that runs a program on the machine.
func (m machine) enter(program ...string) []string {
	return slices.Concat([]string{"nsenter", "--target", m.holder, "--user", "--net", "--preserve-credentials"}, program)
}

func (m machine) ip(t *testing.T, commands ...string) {
	line := m.enter("ip", "-batch", "-")
	ip := exec.Command(line[0], line[1:]...)
	ip.Stdin = strings.NewReader(strings.Join(commands, "\n") + "\n")
	run(t, ip)
}

// cutAcross parts the machines. Each still reaches the servers.
func (n *network) cutAcross(t *testing.T) (mend func()) {
	for i, m := range n.machines {
		m.ip(t, "neighbour replace "+n.machines[1-i].address+" lladdr "+nobody+" dev across")
	}
	return func() {
		for i, m := range n.machines {
			m.ip(t, "neighbour delete "+n.machines[1-i].address+" dev across")
		}
	}
}

// cutUplink parts one machine from the servers and the players.
func (n *network) cutUplink(t *testing.T, m machine) (mend func()) {
	m.ip(t, "neighbour replace "+n.servers+" lladdr "+nobody+" dev uplink")
	asRoot(t, "ip", "neighbour", "replace", m.address, "lladdr", nobody, "dev", m.uplink)
	return func() {
		m.ip(t, "neighbour delete "+n.servers+" dev uplink")
		asRoot(t, "ip", "neighbour", "delete", m.address, "dev", m.uplink)
	}
}

func asRoot(t *testing.T, line ...string) {
	if os.Geteuid() != 0 {
		line = slices.Insert(line, 0, "sudo")
	}
	run(t, exec.Command(line[0], line[1:]...))
}

func run(t *testing.T, cmd *exec.Cmd) {
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s: %s", cmd, output)
}
