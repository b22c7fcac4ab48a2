//go:build linux

// Package shiftedclock moves the wall clock of the program that imports it, and of nothing else on the machine.
// Only the fault test links it into galaxy, through a build overlay and with -checklinkname=0.
//
// Go asks the kernel's vDSO for the time, past libc and so past libfaketime. This package puts itself in front of
// that function. So every library sees the jump, and the monotonic clock does not, as when NTP steps a real clock.
package shiftedclock

import (
	"os"
	"syscall"
	"unsafe"
)

//go:linkname clockGettime runtime.vdsoClockgettimeSym
var clockGettime uintptr

// The assembly reads these two.
var (
	trueClockGettime uintptr
	seconds          unsafe.Pointer //nolint:unused // The linter does not read assembly.
)

// shiftedClockGettime returns the address of a function that has C's clock_gettime as its signature.
func shiftedClockGettime() uintptr

// The file CLOCK_SHIFT_FILE holds the shift in seconds, as a native int64. A write to it takes effect at once.
func init() {
	file, err := os.Open(os.Getenv("CLOCK_SHIFT_FILE"))
	if err != nil {
		panic(err)
	}
	defer file.Close()
	shared, err := syscall.Mmap(int(file.Fd()), 0, 8, syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		panic(err)
	}
	trueClockGettime, seconds = clockGettime, unsafe.Pointer(&shared[0])
	if trueClockGettime == 0 {
		panic("this kernel has no vDSO")
	}
	clockGettime = shiftedClockGettime()
}
