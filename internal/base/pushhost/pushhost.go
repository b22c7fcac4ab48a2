// Package pushhost decides where Web Push may go. A player's browser names the endpoint, so without
// this list a player could aim the server at any address.
package pushhost

import (
	"cmp"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

const httpsPort = "443"

var hostName = regexp.MustCompile(`^[a-z0-9_-]+(\.[a-z0-9_-]+)*$`)

// Host is an entry of the list, and stands for one push service.
type Host struct {
	// Entry is as the operator wrote it, in lower case.
	Entry      string
	name, port string
	subdomains bool
}

// List is empty when Web Push is off.
type List []Host

// Parse reads entries such as "push.example.org", "*.example.org" and "127.0.0.1:9000", or the one word "off".
func Parse(entries []string) (List, error) {
	var list List
	for _, entry := range entries {
		entry = strings.ToLower(strings.TrimSpace(entry))
		if entry == "" || entry == "off" && len(entries) == 1 {
			continue
		}
		rest, subdomains := strings.CutPrefix(entry, "*.")
		parsed, err := url.Parse("//" + rest)
		if err != nil || parsed.Host != rest || !isHost(parsed.Hostname()) || !isPort(parsed.Port()) || entry == "off" {
			return nil, fmt.Errorf("must list hosts such as push.example.org, *.example.org or 127.0.0.1:9000, or be off; %q is none of these", entry)
		}
		list = append(list, Host{Entry: entry, name: parsed.Hostname(), port: parsed.Port(), subdomains: subdomains})
	}
	return list, nil
}

func isHost(name string) bool {
	address, err := netip.ParseAddr(name)
	return hostName.MatchString(name) || err == nil && address.Zone() == ""
}

func isPort(port string) bool {
	number, err := strconv.ParseUint(port, 10, 16)
	return port == "" || err == nil && number > 0
}

// Admit returns the first entry that allows an endpoint.
func (l List) Admit(endpoint string) (Host, bool) {
	target, err := url.Parse(endpoint)
	if err != nil || target.User != nil || strings.ContainsFunc(target.Host, func(r rune) bool { return r > 127 }) {
		return Host{}, false
	}
	for _, host := range l {
		if host.admits(target.Scheme, strings.ToLower(target.Hostname()), target.Port()) {
			return host, true
		}
	}
	return Host{}, false
}

func (h Host) admits(scheme, name, port string) bool {
	if h.subdomains {
		if !hostName.MatchString(name) || !strings.HasSuffix(name, "."+h.name) {
			return false
		}
	} else if name != h.name {
		return false
	}
	switch scheme {
	case "https":
		return cmp.Or(port, httpsPort) == cmp.Or(h.port, httpsPort)
	case "http":
		return h.port != "" && port == h.port && isLoopback(name)
	default:
		return false
	}
}

func isLoopback(name string) bool {
	address, err := netip.ParseAddr(name)
	return name == "localhost" || err == nil && address.IsLoopback()
}
