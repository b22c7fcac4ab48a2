//go:build !linux

package child

import (
	"os/exec"
	"syscall"
)

// DieWithParent does nothing outside Linux; the next Start ends the leftover.
func DieWithParent(*exec.Cmd, syscall.Signal) {}
