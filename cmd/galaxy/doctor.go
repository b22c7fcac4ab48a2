package main

import (
	"context"
	"errors"
	"fmt"

	"galaxy/deploy/doctor"
)

type doctorCommand struct{ installation }

var marks = map[doctor.Severity]string{doctor.Fine: "✓", doctor.Warning: "!", doctor.Problem: "✗"}

func (c *doctorCommand) Run(ctx context.Context) error {
	settings, err := c.settings()
	if err != nil {
		return err
	}
	worst := doctor.Fine
	for _, finding := range doctor.Examine(ctx, settings) {
		worst = max(worst, finding.Severity)
		fmt.Printf("%s %-10s %s\n", marks[finding.Severity], finding.Subject, finding.Text)
		if finding.Advice != "" {
			fmt.Printf("  %-10s → %s\n", "", finding.Advice)
		}
	}
	if worst == doctor.Problem {
		return errors.New("the lines marked ✗ need mending")
	}
	return nil
}
