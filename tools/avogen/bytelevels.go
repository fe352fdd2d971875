package main

// This file holds the levels of the additive transform in GF(2^m) for m ≤ 8. A row of such symbols is a single byte
// plane, so the loops are those of planes.go, on blocks of one register, and nothing needs to be parted or joined.

// onePlane is a kind's own arithmetic, as that of planes. It has no parter.
type onePlane struct {
	parter
	field arithmetic
}

func (p onePlane) timesOnto(c scalar) func(sum, x block) {
	addMultiple := accumulator(p.field, c)
	return func(sum, x block) { addMultiple(sum, p.field.expand(x)) }
}

// addByteLevels emits the butterflies on rows of whole registers.
func (k kind) addByteLevels(s *set) {
	k.planar = func(c constants) planar { return onePlane{field: k.load(c)} }
	planes{k}.addLevels(s)
}
