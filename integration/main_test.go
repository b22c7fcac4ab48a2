// Package integration_test drives the built galaxy binary from outside, as players and operators do.
package integration_test

import (
	"os"
	"testing"

	"galaxy/integration/harness"
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }
