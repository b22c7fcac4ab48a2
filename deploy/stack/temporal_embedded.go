//go:build !lean

package stack

import (
	"context"

	"galaxy/deploy/temporal"
)

const hasTemporal = true

func (s *stack) startTemporal(ctx context.Context) error {
	server, err := temporal.Start(ctx, temporal.Options{
		DatabaseURL: s.backend.DatabaseURL,
		Namespace:   s.backend.Temporal.Namespace,
		LogFile:     s.dir.Path(runDir, "temporal.log"),
		Port:        func(name string, usual int) (int, error) { return s.dir.Port(ctx, name, s.usual(usual)) },
	})
	if err != nil {
		return err
	}
	s.stops = append(s.stops, server.Stop)
	s.Settings["BACKEND_TEMPORAL_ADDRESS"], s.backend.Temporal.Address = server.Address, server.Address
	s.endpoints.TemporalUI, s.settleTemporal = server.UIURL, server.Settle
	return nil
}
