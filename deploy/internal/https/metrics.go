package https

import (
	"math"
	"sync/atomic"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

var (
	openConnections = promauto.NewGauge(prometheus.GaugeOpts{
		Name: "galaxy_gateway_connections", Help: "Open connections on the public ports.",
	})
	droppedConnections = promauto.NewCounterVec(prometheus.CounterOpts{
		Name: "galaxy_gateway_connections_dropped_total", Help: "Connections on the public ports that a limit closed.",
	}, []string{"limit"})
	_ = promauto.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "galaxy_gateway_certificate_expiry_seconds",
		Help: "When the certificate expires, in Unix time: 0 while there is none, and +Inf without a domain.",
	}, certificateExpiry)

	measured atomic.Pointer[Certificate]
)

// The limits by which a connection is dropped.
const (
	overNetwork = "network"
	overRate    = "rate"
	overTotal   = "total"
	displaced   = "displaced"
)

func init() {
	for _, limit := range []string{overNetwork, overRate, overTotal, displaced} {
		droppedConnections.WithLabelValues(limit)
	}
}

func certificateExpiry() float64 {
	c := measured.Load()
	if c == nil {
		return math.Inf(1)
	}
	if leaf := c.leaf(); leaf != nil {
		return float64(leaf.NotAfter.Unix())
	}
	return 0
}
