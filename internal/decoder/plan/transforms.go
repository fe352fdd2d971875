package plan

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/poly/transform"
)

// This file counts the work of fast transforms. The planner takes a quasi-linear method only where
// it counts less than the quadratic one, so neither makes a task dearer.

// A transformModel describes the transforms by which a field's long polynomials are multiplied.
type transformModel struct {
	LevelCosts
	ownSize     int     // the length of the field's largest own transform
	laneBytes   float64 // for each term, in the spectrum of an own transform
	helperBytes float64 // for each term, in the spectra modulo the helper primes
}

func newTransformModel(s galois.Spec, cost *Costs) transformModel {
	const (
		maxTwos     = 30 // more than any code needs
		anySize     = 1 << maxTwos
		helperBytes = 4 // of one helper prime
		// The helper primes that a product needs at most, in a field of 32 bits and in one of 64.
		helpers32, helpers64 = 3, 5
		// An extension's product packs its digits with gaps between them. These bound the terms for each digit.
		extensionTerms, powerTerms = 4, 8
	)
	m := transformModel{LevelCosts: cost.Level, laneBytes: float64(s.Kind().LaneBytes())}
	helpers := helpers32
	if s.M == 1 || s.IsExtension() {
		m.ownSize = 1 << min(s.Twos(), maxTwos)
	}
	switch s.Kind() {
	case kernel.Binary8, kernel.Prime8:
		m.LevelCosts, m.ownSize = cost.ByteLevel, 0
	case kernel.Binary16:
		m.LevelCosts, m.ownSize = cost.Binary16Level, anySize
	case kernel.Binary32, kernel.Binary128:
		m.LevelCosts, m.ownSize = cost.WideBinaryLevel, anySize
	case kernel.Prime128, kernel.Prime256, kernel.Prime384, kernel.Prime576:
		m.LevelCosts, helpers = cost.HugeLevel, len(transform.AuxiliaryPrimes(s))
	case kernel.Extension128, kernel.Extension256:
		m.LevelCosts, helpers = cost.HugeLevel, extensionTerms*s.M*len(transform.AuxiliaryPrimes(s))
	case kernel.Prime16Small:
		m.LevelCosts = cost.SmallPrimeLevel
	case kernel.Prime16:
		m.LevelCosts = cost.Prime16Level
	case kernel.Prime64:
		m.LevelCosts, helpers = cost.Prime64Level, helpers64
	case kernel.Power, kernel.PowerWide:
		m.LevelCosts, helpers = cost.PowerLevel, powerTerms*s.M
		m.Helper += float64(s.M)
	}
	m.helperBytes = float64(helperBytes * helpers)
	return m
}

// level is the cost of one level for each term, in products of about n terms.
func (m transformModel) level(n int) float64 {
	if m.ownSize >= max(n/2, transform.MinSize) {
		return m.Own
	}
	return m.Helper
}

// spectrumBytes is the memory of a spectrum for each term, in products of two polynomials of n terms.
func (m transformModel) spectrumBytes(n int) float64 {
	if m.ownSize >= 2*n {
		return m.laneBytes
	}
	return m.helperBytes
}

// log2 returns the bits of n, which are ⌊log₂ n⌋ + 1.
func log2(n int) float64 { return float64(bits.Len(uint(n))) }

// OrByTransforms returns the lesser of some direct work, and the work of an interpolation and an evaluation at any
// n points. Each of those goes through a subproduct tree: log n rounds of transforms, with log n levels in each.
func (m *Model) OrByTransforms(n int, direct float64) float64 {
	each := 2*log2(n)*log2(n)*m.transforms.level(n) + m.cost.TreeEach
	return min(direct, (float64(n)+m.cost.TreeStart)*each)
}
