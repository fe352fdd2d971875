package backend

import (
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/klauspost/cpuid/v2"
)

// usable reports whether the CPU has a feature, the operating system saves its
// registers, and GODEBUG leaves it on.
func usable(feature cpuid.FeatureID) bool {
	return supported(feature) && !switchedOff(godebug(), name(feature))
}

func unusable(feature cpuid.FeatureID) bool { return !usable(feature) }

// godebug is read once, as the runtime reads it for the same settings.
var godebug = sync.OnceValue(func() string { return os.Getenv("GODEBUG") })

// switchedOff reports whether GODEBUG's settings switch a feature off. As in the runtime, cpu.NAME=off and cpu.all=off
// do so, and the last setting wins.
func switchedOff(settings, feature string) (off bool) {
	for setting := range strings.SplitSeq(settings, ",") {
		key, value, _ := strings.Cut(setting, "=")
		if (key == "cpu.all" || key == "cpu."+feature) && (value == "on" || value == "off") {
			off = value == "off"
		}
	}
	return off
}

// name returns a feature's name as GODEBUG has it.
func name(feature cpuid.FeatureID) string {
	switch feature {
	case cpuid.CLMUL:
		return "pclmulqdq"
	case cpuid.FMA3:
		return "fma"
	}
	return strings.ToLower(feature.String())
}

func names(features []cpuid.FeatureID) (sorted []string) {
	for _, feature := range features {
		sorted = append(sorted, name(feature))
	}
	slices.Sort(sorted)
	return slices.Compact(sorted)
}
