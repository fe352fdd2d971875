//go:build !arm64

package backend

import "github.com/klauspost/cpuid/v2"

func supported(feature cpuid.FeatureID) bool { return cpuid.CPU.Supports(feature) }
