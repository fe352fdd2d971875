package interp

// This file chooses the points to re-encode, which are called the head. Package koetter has the method.

// splitHead parts some points, which have so many constraints, into a head and the others. Each is a list of indices,
// the highest multiplicity first. The head is the first k with different X, or none if re-encoding does not pay.
func (p problem) splitHead(points *flatPoints, constraints float64) (head, others []int) {
	all := points.byMultiplicity()
	size := min(p.k, len(all))
	if !p.pays(points, all[:size], constraints) { // no head has more constraints than these
		return nil, all
	}
	head, others = make([]int, 0, size), make([]int, 0, len(all)-size)
	taken := newPointSet(points, points.Limbs, size)
	for _, i := range all {
		if len(head) < size && taken.add(i) < 0 {
			head = append(head, i)
		} else {
			others = append(others, i)
		}
	}
	if !p.pays(points, head, constraints) {
		return nil, all
	}
	return head, others
}

// pays reports whether re-encoding a head saves more products than it takes.
func (p problem) pays(points *flatPoints, head []int, constraints float64) bool {
	// These are measured, in products, over GF(256). There a product is cheapest beside the work around it.
	const (
		setUp     = 200_000 // the tables and lists of one call
		expansion = 10_000  // for each Hasse derivative of a starting row that is evaluated
		seeding   = 128     // for each cell of the tableau that is left
	)
	if len(head) == 0 {
		return false
	}
	rest, highest := constraints, float64(points.Multiplicities[head[0]])
	for _, i := range head {
		rest -= p.constraintsOf(points.Multiplicities[i])
	}
	size, rows := float64(len(head)), float64(p.rows)
	interpolant := eliminationWork(size, 2)
	derivatives := (constraints-rest)*rest + expansion*highest*min(highest, rows)
	substitution := size*constraints*rows/3 + seeding*rows*rows
	overhead := setUp + interpolant + derivatives + seeding*rest*rows + substitution
	return eliminationWork(rest, rows)+overhead < eliminationWork(constraints, rows)
}
