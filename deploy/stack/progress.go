package stack

import (
	"cmp"
	"fmt"
	"path/filepath"
	"time"

	"galaxy/deploy/doctor"
	"galaxy/internal/platform/config"
)

func (s *stack) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(s.Progress, format, args...) // Nobody is watching.
}

func (s *stack) printPart(name, how string) { s.printf("  ✓ %-9s %s\n", name, how) }

func (s *stack) printReady(took time.Duration) {
	s.printf("\nReady in %.1f s.\n\n", took.Seconds())
	for _, line := range []struct{ label, url, note string }{
		{"Play", cmp.Or(s.endpoints.PublicURL, s.endpoints.Gateway), ""},
		{"Inbox", s.endpoints.Mailbox, "  (login codes arrive here)"},
		{"Temporal UI", s.endpoints.TemporalUI, ""},
		{"Admin API", s.endpoints.API, "/api/v1/admin  (user and password: " + filepath.Join(s.DataDir, "endpoints.json") + ")"},
		{"Metrics", s.endpoints.Metrics, "/metrics"},
	} {
		if line.url != "" {
			s.printf("  %-12s %s%s\n", line.label, line.url, line.note)
		}
	}
	warnings := config.Typos(s.Settings)
	if s.runs("gateway") {
		warnings = append(warnings, doctor.Warnings(s.gateway, s.backend.PublicURL)...)
	}
	for _, warning := range warnings {
		s.printf("\nWarning: %s\n", warning)
	}
	s.printf("\nCtrl-C stops everything.\n")
}
