// Package listen opens the addresses that an operator names, with errors that say what to change.
package listen

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"
	"syscall"
)

// On listens on address, which came from the named setting or flag. A bare port means loopback.
func On(ctx context.Context, setting, address string) (net.Listener, error) {
	address = Normalize(address)
	if _, _, err := net.SplitHostPort(address); err != nil || strings.Contains(address, "/") {
		return nil, fmt.Errorf("%s must be HOST:PORT, such as 127.0.0.1:8080, not %q", setting, address)
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) {
		return nil, fmt.Errorf("%s is already in use; stop what listens there, or choose another port with %s", address, setting)
	}
	if errors.Is(err, syscall.EACCES) {
		return nil, fmt.Errorf("this user may not listen on %s; use the systemd unit, run `sudo setcap cap_net_bind_service=+ep` on this program, "+
			"or choose a port above 1023 with %s", address, setting)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", setting, err)
	}
	return listener, nil
}

// Normalize turns a bare port into an address on loopback.
func Normalize(address string) string {
	address = strings.TrimSpace(address)
	if _, err := strconv.Atoi(address); err == nil {
		return net.JoinHostPort("127.0.0.1", address)
	}
	return address
}

// Local returns the host:port by which this machine reaches a listener on address.
func Local(address string) string {
	address = Normalize(address)
	host, port, err := net.SplitHostPort(address)
	if err == nil && (host == "" || net.ParseIP(host).IsUnspecified()) {
		return net.JoinHostPort("127.0.0.1", port)
	}
	return address
}

// URL returns the base URL by which this machine reaches an HTTP listener.
func URL(listener net.Listener) string { return "http://" + Local(listener.Addr().String()) }
