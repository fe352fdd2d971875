package backend

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// supported does not ask cpuid, which finds nothing on Windows.
func supported(feature cpuid.FeatureID) bool {
	return feature == cpuid.ASIMD || feature == cpuid.PMULL && cpu.ARM64.HasPMULL // Go itself needs the first
}
