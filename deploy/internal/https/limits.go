package https

import (
	"net"
	"net/netip"
	"slices"
	"sync"
	"syscall"

	"github.com/hashicorp/golang-lru/v2/simplelru"
	"golang.org/x/time/rate"

	"galaxy/internal/platform/config"
)

const (
	// refillSeconds is the time in which a network earns its whole allowance of new connections again.
	refillSeconds      = 10
	rememberedNetworks = 50_000
)

// Limits bounds the connections of the listeners that it wraps, before any is read from.
type Limits struct {
	total, perNetwork int
	proxies           []netip.Prefix

	mu    sync.Mutex
	count int
	open  map[netip.Prefix][]*connection // oldest first
	rates *simplelru.LRU[netip.Prefix, *rate.Limiter]
}

// NewLimits holds a trusted proxy, which speaks for many, only to the total.
func NewLimits(settings config.Domain, proxies []netip.Prefix) *Limits {
	total := settings.MaxConnections
	var files syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_NOFILE, &files) == nil {
		total = int(min(uint64(total), files.Cur/2)) // Turns need descriptors too.
	}
	rates, _ := simplelru.NewLRU[netip.Prefix, *rate.Limiter](rememberedNetworks, nil) // The size is positive.
	return &Limits{
		total: total, perNetwork: settings.MaxConnectionsPerNetwork, proxies: proxies,
		open: map[netip.Prefix][]*connection{}, rates: rates,
	}
}

// Wrap returns a listener that closes at once each connection that is over a limit.
func (l *Limits) Wrap(listener net.Listener) net.Listener { return limitedListener{listener, l} }

type limitedListener struct {
	net.Listener
	limits *Limits
}

func (l limitedListener) Accept() (net.Conn, error) {
	for {
		accepted, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		admitted, refusal := l.limits.admit(accepted)
		if admitted != nil {
			return admitted, nil
		}
		droppedConnections.WithLabelValues(refusal).Inc()
		_ = accepted.Close()
	}
}

// networkOf takes a /48, since one subscriber or tunnel may hold that much of IPv6.
func networkOf(ip netip.Addr) netip.Prefix {
	return netip.PrefixFrom(ip, min(ip.BitLen(), 48)).Masked()
}

func (l *Limits) admit(accepted net.Conn) (admitted *connection, refusal string) {
	peer, _ := netip.ParseAddrPort(accepted.RemoteAddr().String()) // It is TCP's.
	ip := peer.Addr().Unmap().WithZone("")
	network, isProxy := networkOf(ip), slices.ContainsFunc(l.proxies, func(proxy netip.Prefix) bool { return proxy.Contains(ip) })

	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case !isProxy && len(l.open[network]) >= l.perNetwork:
		return nil, overNetwork
	case !isProxy && !l.rateOf(network).Allow():
		return nil, overRate
	case l.count >= l.total && !l.makeRoomFor(network):
		return nil, overTotal
	}
	admitted = &connection{Conn: accepted, limits: l, network: network}
	l.open[network] = append(l.open[network], admitted)
	l.count++
	openConnections.Inc()
	return admitted, ""
}

func (l *Limits) rateOf(network netip.Prefix) *rate.Limiter {
	limiter, known := l.rates.Get(network)
	if !known {
		limiter = rate.NewLimiter(rate.Limit(l.perNetwork)/refillSeconds, l.perNetwork)
		l.rates.Add(network, limiter)
	}
	return limiter
}

// makeRoomFor drops the oldest connection of the network that holds the most. Otherwise a few addresses
// could take every place, and keep a rival from giving orders.
func (l *Limits) makeRoomFor(network netip.Prefix) bool {
	var most []*connection
	for _, held := range l.open {
		if len(held) > len(most) {
			most = held
		}
	}
	if len(most) <= len(l.open[network])+1 {
		return false
	}
	oldest := most[0]
	l.forget(oldest)
	droppedConnections.WithLabelValues(displaced).Inc()
	_ = oldest.Conn.Close()
	return true
}

func (l *Limits) forget(c *connection) {
	held := l.open[c.network]
	at := slices.Index(held, c)
	if at < 0 {
		return
	}
	l.open[c.network] = slices.Delete(held, at, at+1)
	if len(held) == 1 {
		delete(l.open, c.network)
	}
	l.count--
	openConnections.Dec()
}

type connection struct {
	net.Conn
	limits  *Limits
	network netip.Prefix
}

func (c *connection) Close() error {
	c.limits.mu.Lock()
	c.limits.forget(c)
	c.limits.mu.Unlock()
	return c.Conn.Close()
}
