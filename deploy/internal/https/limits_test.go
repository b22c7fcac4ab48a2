package https

import (
	"io"
	"net"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/time/rate"

	"galaxy/internal/platform/config"
)

// visitor is one end of a pipe, under any address.
type visitor struct {
	net.Conn
	from netip.Addr
}

func (v visitor) RemoteAddr() net.Addr { return net.TCPAddrFromAddrPort(netip.AddrPortFrom(v.from, 1)) }

func newLimits(total, perNetwork int, proxies ...netip.Prefix) *Limits {
	return NewLimits(config.Domain{MaxConnections: total, MaxConnectionsPerNetwork: perNetwork}, proxies)
}

func (l *Limits) visit(from string) (*connection, string) {
	end, _ := net.Pipe()
	return l.admit(visitor{end, netip.MustParseAddr(from)})
}

func (l *Limits) refusal(from string) string {
	_, refusal := l.visit(from)
	return refusal
}

func TestANetworkHoldsOnlyItsShareOfConnections(t *testing.T) {
	l := newLimits(100, 2, netip.MustParsePrefix("10.0.0.0/8"))
	for _, step := range [][2]string{
		{"192.0.2.1", ""}, {"::ffff:192.0.2.1", ""}, {"192.0.2.1", "network"}, {"192.0.2.2", ""},
		{"2001:db8:0:1::1", ""}, {"2001:db8:0:2::1", ""}, {"2001:db8:0:3::1", "network"}, {"2001:db8:1::1", ""},
		{"10.0.0.1", ""}, {"10.0.0.1", ""}, {"10.0.0.1", ""},
	} {
		require.Equal(t, step[1], l.refusal(step[0]), step[0])
	}
}

func TestANetworkMayNotReconnectWithoutEnd(t *testing.T) {
	l := newLimits(100, 3)
	limiter := l.rateOf(networkOf(netip.MustParseAddr("192.0.2.1")))
	require.Equal(t, rate.Limit(0.3), limiter.Limit())
	limiter.SetLimit(1e-9) // So that a slow test earns nothing back.
	for range 3 {
		admitted, _ := l.visit("192.0.2.1")
		require.NoError(t, admitted.Close())
		require.NoError(t, admitted.Close())
	}
	require.Equal(t, "rate", l.refusal("192.0.2.1"))
	require.Zero(t, l.count)
	require.Empty(t, l.open)
}

func TestAFullServerMakesRoomAtTheCostOfWhoHoldsMost(t *testing.T) {
	l := newLimits(4, 10)
	oldest, _ := l.visit("192.0.2.1")
	for _, step := range [][2]string{
		{"192.0.2.1", ""}, {"192.0.2.1", ""}, {"192.0.2.1", ""}, {"192.0.2.1", "total"},
		{"192.0.2.2", ""}, {"192.0.2.1", "total"}, {"192.0.2.3", ""}, {"192.0.2.4", ""}, {"192.0.2.5", "total"},
	} {
		require.Equal(t, step[1], l.refusal(step[0]), step[0])
	}
	_, err := oldest.Read(make([]byte, 1))
	require.ErrorIs(t, err, io.ErrClosedPipe)
	require.Equal(t, 4, l.count)
}

func TestAConnectionOverTheLimitIsClosedUnread(t *testing.T) {
	public, private := anyPort(t), anyPort(t)
	both := Join(private, newLimits(10, 1).Wrap(public))
	dial := func(listener net.Listener) net.Conn {
		connection, err := net.Dial("tcp", listener.Addr().String())
		require.NoError(t, err)
		t.Cleanup(func() { _ = connection.Close() })
		return connection
	}
	for _, listener := range []net.Listener{public, private, private} {
		dial(listener)
		accepted, err := both.Accept()
		require.NoError(t, err)
		require.Equal(t, listener.Addr().String(), accepted.LocalAddr().String())
	}
	_, err := dial(public).Read(make([]byte, 1))
	require.ErrorIs(t, err, io.EOF)

	require.NoError(t, both.Close())
	_, err = both.Accept()
	require.ErrorIs(t, err, net.ErrClosed)
}
