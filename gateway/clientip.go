package gateway

import (
	"net/http"
	"net/netip"
	"slices"
	"strings"

	"galaxy/gateway/internal/guard"
)

// clientIP walks X-Forwarded-For from the right for as long as a trusted proxy wrote the entry.
// Whatever stands further left came from the client itself.
func (s *server) clientIP(r *http.Request) netip.Addr {
	ip, _ := parseIP(r.RemoteAddr)
	if !s.isProxy(ip) {
		return ip
	}
	hops := strings.Split(strings.Join(r.Header.Values("X-Forwarded-For"), ","), ",")
	for _, hop := range slices.Backward(hops) {
		earlier, ok := parseIP(strings.TrimSpace(hop))
		if !ok {
			break
		}
		ip = earlier
		if !s.isProxy(ip) {
			break
		}
	}
	return ip
}

func (s *server) isProxy(ip netip.Addr) bool {
	return slices.ContainsFunc(s.proxies, func(network netip.Prefix) bool { return network.Contains(ip) })
}

// parseIP takes an address with or without a port; some proxies add one.
func parseIP(text string) (netip.Addr, bool) {
	if withPort, err := netip.ParseAddrPort(text); err == nil {
		return withPort.Addr().Unmap().WithZone(""), true
	}
	ip, err := netip.ParseAddr(text)
	return ip.Unmap().WithZone(""), err == nil
}

// networkOf names an IPv4 address, or the /64 that one IPv6 subscriber commonly holds.
func networkOf(ip netip.Addr) string {
	if ip.Is6() {
		ip = netip.PrefixFrom(ip, 64).Masked().Addr()
	}
	return ip.String()
}

func perNetwork(limit guard.Limit, ip netip.Addr) guard.Bucket {
	return guard.Bucket{Limit: limit, Subject: networkOf(ip)}
}

// forwardedHeader is all that the api learns of a client's own headers.
func forwardedHeader(ip netip.Addr, requestID string, incoming http.Header) http.Header {
	header := http.Header{"X-Forwarded-For": {ip.String()}, "X-Request-Id": {requestID}}
	if languages := incoming["Accept-Language"]; languages != nil {
		header["Accept-Language"] = languages
	}
	return header
}
