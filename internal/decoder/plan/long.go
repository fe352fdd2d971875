package plan

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/poly/transform"
)

// This file counts the work of the quasi-linear methods. The planner takes one only where
// it counts less than the quadratic method, so neither makes a task dearer.

// A longModel describes a field's transforms. For each term, a level of one costs so many
// quarters of a tableau's multiply-add. The figures were fitted to where the two methods take the same time.
type longModel struct {
	ownSize    int // of the field's largest own transform
	own, other float64
	laneBytes  float64
	otherBytes float64 // for each term, in the spectra of the helper primes
}

func newLongModel(s galois.Spec) longModel {
	m := longModel{own: 4, other: 11, laneBytes: float64(s.Kind().LaneBytes()), otherBytes: 12}
	if s.M == 1 || s.IsExtension() {
		m.ownSize = 1 << min(s.Twos(), 30)
	}
	switch s.Kind() {
	case kernel.Binary8, kernel.Prime8:
		m.ownSize, m.other = 0, 400
	case kernel.Binary16:
		m.ownSize, m.own = 1<<30, 18
	case kernel.Binary32:
		m.ownSize, m.own = 1<<30, 6
	case kernel.Binary128:
		m.ownSize, m.own = 1<<30, 6
	case kernel.Prime128, kernel.Prime256, kernel.Prime384, kernel.Prime576:
		m.own, m.other, m.otherBytes = 4, 8, float64(4*len(transform.HelperPrimes(s)))
	case kernel.Extension128, kernel.Extension256:
		m.own, m.other, m.otherBytes = 4, 8, float64(16*s.M*len(transform.HelperPrimes(s)))
	case kernel.Prime16Small:
		m.own, m.other = 7, 32
	case kernel.Prime16:
		m.other = 20
	case kernel.Prime64:
		m.own, m.other, m.otherBytes = 3, 4, 20
	case kernel.Power, kernel.PowerWide:
		m.other, m.otherBytes = float64(s.M+3), float64(32*s.M)
	}
	return m
}

// level is the cost for each term in products of about n terms.
func (m longModel) level(n int) float64 {
	if m.ownSize >= max(n/2, transform.MinSize) {
		return m.own
	}
	return m.other
}

func (m longModel) spectrumBytes(n int) float64 {
	if m.ownSize >= 2*n {
		return m.laneBytes
	}
	return m.otherBytes
}

func log2(n int) float64 { return float64(bits.Len(uint(n))) }

// orByTransforms returns the least of some direct work, and that of an interpolation and an evaluation at any n points.
func (m Model) orByTransforms(n int, direct float64) float64 {
	return min(direct, float64(n+1024)*(2*log2(n)*log2(n)*m.long.level(n)+400))
}
