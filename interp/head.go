package interp

import "github.com/rscover/rscover/internal/decoder/koetter"

// This file chooses the points to re-encode, which are called the head. Package koetter has the method.

// splitHead parts points, which have so many constraints and the highest multiplicity first, into a head and the
// others. The head is the first k with different X, or none if re-encoding does not pay.
func (p problem) splitHead(points []koetter.LimbPoint, constraints float64) (head, others []koetter.LimbPoint) {
	size := min(p.k, len(points))
	if !p.pays(points[:size], constraints) { // no head has more constraints than these
		return nil, points
	}
	head = make([]koetter.LimbPoint, 0, size)
	others = make([]koetter.LimbPoint, 0, len(points)-size)
	taken := make(map[uint64]bool, size)
	for _, point := range points {
		// Two X with one digest are taken to be equal, which at worst leaves a point out of the head.
		if len(head) == size || taken[digest(point.X)] {
			others = append(others, point)
			continue
		}
		taken[digest(point.X)] = true
		head = append(head, point)
	}
	if !p.pays(head, constraints) {
		return nil, points
	}
	return head, others
}

// digest folds limbs into one.
func digest(limbs []uint64) (folded uint64) {
	const odd = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	for _, limb := range limbs {
		folded = folded*odd + limb
	}
	return folded
}

// pays reports whether re-encoding saves more products than it takes.
func (p problem) pays(head []koetter.LimbPoint, constraints float64) bool {
	// These two are measured, in products, over GF(256). There a product is cheapest beside the work around it.
	const (
		setUp   = 200_000 // the tables and lists of one call
		seeding = 128     // for each cell of the tableau that is left
	)
	rest := constraints
	for _, point := range head {
		rest -= p.constraintsOf(point.Multiplicity)
	}
	size, rows := float64(len(head)), float64(p.rows)
	interpolant := eliminationWork(size, 2)
	derivatives := (constraints - rest) * rest
	substitution := size*constraints*rows/3 + seeding*rows*rows
	overhead := setUp + interpolant + derivatives + seeding*rest*rows + substitution
	return eliminationWork(rest, rows)+overhead < eliminationWork(constraints, rows)
}
