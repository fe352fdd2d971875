package plan

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/poly/transform"
	"github.com/rscover/rscover/internal/support/limit"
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
	if s.M == 1 {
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

// halving is the work of a Halving node.
func (m Model) halving(n, k, s, ell int) float64 {
	rows, level, leaf := float64(ell+1), m.long.level(n), koetter.LeafOrder(ell+1)
	order := constraints(n+1, k, s)
	levels := log2((n - k) * s / leaf)
	leaves := order * (m.tick*(100+m.inverse+10*rows) + float64(leaf)*rows)
	products := order * levels * rows * rows * float64(s+1) * (2*(7+levels)*level + 3*rows*m.product)
	ends := float64(n+256) * log2(n) * level * (10 + 3*rows*float64(s)) // interpolation, generators and roots
	return leaves + math.Floor(products/6) + ends
}

// halve turns a Unique or Koetter node into a Halving one, if that is quicker and its memory is no concern.
func (m Model) halve(node *Node) {
	if node.Ell >= transform.MaxSum {
		return
	}
	work := m.halving(node.N, node.K, node.S, node.Ell)
	if work < node.Work && m.pointBytes(node.N)+m.halvingBytes(node) < limit.MaxMemory*0.9 {
		node.Method, node.Work = Halving, work
	}
}

// uniqueNode returns the node of a tableau that decodes up to half the distance.
func (m Model) uniqueNode(n, k, t int) Node {
	work := m.interpolation(n, k, 1, 1, 0) + float64(n-k)*(float64(n)+30*m.tick)
	return Node{Stop: Stop{N: n, T: t}, K: k, Method: Unique, Shape: Rational, Work: work}
}

// CorrectsByHalving reports whether that is the quicker unique decoder, with or without erasures.
func (m Model) CorrectsByHalving(n, k int) bool {
	node := m.uniqueNode(n, k, n)
	m.halve(&node)
	return node.Method == Halving
}
