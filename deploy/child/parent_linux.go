package child

import (
	"os/exec"
	"syscall"
)

// DieWithParent has the kernel send signal to cmd when this process dies.
func DieWithParent(cmd *exec.Cmd, signal syscall.Signal) {
	if cmd.SysProcAttr == nil {
		cmd.SysProcAttr = &syscall.SysProcAttr{}
	}
	cmd.SysProcAttr.Pdeathsig = signal
}
