package testkit

import (
	"runtime/debug"
	"slices"
	"testing"
)

// Racing reports whether the race detector is built in.
func Racing() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// SkipIfPoolsLeak skips a count of allocations under the race detector, where a
// sync.Pool drops items on purpose.
func SkipIfPoolsLeak(t *testing.T) {
	if Racing() {
		t.Skip("the race detector makes sync.Pool allocate")
	}
}
