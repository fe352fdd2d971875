package backend

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// supported reports whether the CPU has a feature. It does not ask cpuid, which finds none on Windows.
func supported(feature cpuid.FeatureID) bool {
	return feature == cpuid.ASIMD || feature == cpuid.PMULL && cpu.ARM64.HasPMULL // every Go program needs ASIMD
}
