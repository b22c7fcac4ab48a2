package datadir

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"strconv"
)

const (
	portsFile = "ports.json"

	// Below the ephemeral range, so that no outgoing connection takes a port while its owner restarts.
	firstFreePort = 10000
	freePortCount = 22000
	freePortTries = 100
)

// Listen opens the named listener on loopback. It tries the usual port (unless that is 0), then the port
// that the name had last time, so that clients find a restarted installation, and then any free one.
func (d *Dir) Listen(ctx context.Context, name string, usual int) (net.Listener, error) {
	remembered := map[string]int{}
	if err := readJSON(d.Path(portsFile), &remembered); err != nil {
		clear(remembered) // Only a preference is lost.
	}
	candidates := []int{usual, remembered[name]}
	promised := map[int]bool{}
	for _, port := range remembered {
		promised[port] = true
	}
	for range freePortTries {
		if port := firstFreePort + rand.IntN(freePortCount); !promised[port] {
			candidates = append(candidates, port)
		}
	}

	var lastErr error
	for _, port := range candidates {
		if port == 0 {
			continue
		}
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
		if err != nil {
			lastErr = err
			continue
		}
		if remembered[name] != port {
			remembered[name] = port
			if err := d.writeJSON(portsFile, remembered); err != nil {
				_ = listener.Close()
				return nil, err
			}
		}
		return listener, nil
	}
	return nil, fmt.Errorf("find a port for the %s: %w", name, lastErr)
}

// Port is Listen for a server that binds its port itself.
func (d *Dir) Port(ctx context.Context, name string, usual int) (int, error) {
	listener, err := d.Listen(ctx, name, usual)
	if err != nil {
		return 0, err
	}
	address, _ := listener.Addr().(*net.TCPAddr)
	return address.Port, listener.Close()
}
