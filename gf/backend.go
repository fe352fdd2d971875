package gf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rscover/rscover/internal/field/backend"
)

// A Backend is an implementation of the arithmetic on vectors.
//
// A back end that this CPU or this build lacks is an error. So is one whose
// features are switched off, as by GODEBUG=cpu.avx512f=off.
type Backend string

// The back ends.
const (
	Auto   Backend = "auto"   // the first of the others that is available
	AVX512 Backend = "avx512" // assembly for Ice Lake, Zen 4 and later: 512-bit vectors, GFNI and IFMA
	AVX2   Backend = "avx2"   // assembly for Haswell, Zen and later
	NEON   Backend = "neon"   // assembly for every arm64 CPU
	Go     Backend = "go"     // pure Go
)

func (b Backend) resolve() (backend.Backend, error) {
	if b == Auto {
		return backend.Usable()[0], nil
	}
	i := slices.IndexFunc(backend.All, func(known backend.Backend) bool { return known.Name == string(b) })
	if i < 0 {
		return backend.Go, fmt.Errorf("%w: %q is not one of auto, %s", ErrBackend, b, names(backend.All))
	}
	chosen, reason := backend.All[i], ""
	switch {
	case !chosen.Built():
		reason = "an " + chosen.Architecture + " CPU, and a build without the purego tag"
	case len(chosen.Missing()) > 0:
		reason = strings.Join(chosen.Missing(), ", ") + ", which this CPU lacks or GODEBUG switches off"
	default:
		return chosen, nil
	}
	return backend.Go, fmt.Errorf("%w: %s needs %s; use auto, %s", ErrBackend, b, reason, names(backend.Usable()))
}

func names(backends []backend.Backend) string {
	var all []string
	for _, b := range backends {
		all = append(all, b.Name)
	}
	return strings.Join(all, ", ")
}
