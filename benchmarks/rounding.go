//go:build peers

package benchmarks

// #cgo LDFLAGS: -lm
// #include <fenv.h>
import "C"

import "runtime"

// inEveryRoundingMode runs a function as it would run after a C library had left the thread in each mode.
func inEveryRoundingMode(run func(mode string)) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer C.fesetround(C.FE_TONEAREST)
	for name, mode := range map[string]C.int{
		"nearest": C.FE_TONEAREST,
		"up":      C.FE_UPWARD,
		"down":    C.FE_DOWNWARD,
		"to zero": C.FE_TOWARDZERO,
	} {
		if C.fesetround(mode) != 0 {
			panic("cannot round " + name)
		}
		run(name)
	}
}
