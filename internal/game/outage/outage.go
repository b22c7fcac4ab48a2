// Package outage records when players could not send orders, for the clock to give that time back.
package outage

import (
	"context"
	"sync/atomic"
	"time"

	"galaxy/internal/platform"
)

// Longer than the longest turn that a schedule allows.
const retention = 400 * 24 * time.Hour

// Service keeps the record of outages.
type Service struct {
	env     platform.Env
	trusted atomic.Pointer[trust]
}

// New returns the service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Prune forgets outages that no deadline can care about, and returns how many.
func (s *Service) Prune(ctx context.Context) (int, error) {
	deleted, err := s.env.DB.DeleteOldOutages(ctx, s.env.Now().Add(-retention))
	return int(deleted), err
}
