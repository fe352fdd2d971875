package backend

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// supported asks two libraries, as cpuid finds nothing on Windows.
func supported(feature cpuid.FeatureID) bool {
	return cpuid.CPU.Supports(feature) || map[cpuid.FeatureID]bool{
		cpuid.ASIMD: true, // Go itself needs it
		cpuid.PMULL: cpu.ARM64.HasPMULL,
		cpuid.SHA3:  cpu.ARM64.HasSHA3,
	}[feature]
}
