package grs

import (
	"fmt"
	"slices"
)

// Puncture returns the code with the given positions deleted from every codeword.
// At least k must be left.
//
// A codeword keeps its message, except where a systematic code loses one of its
// first k positions: the message is always the first k symbols that are left.
func (c *Code) Puncture(positions ...int) (*Code, error) {
	if left := c.N() - len(positions); left < c.k {
		return nil, fmt.Errorf("%w: puncturing %d positions of %v leaves fewer than k", ErrParameter, len(positions), c)
	}
	return c.without(positions, c.k)
}

// Shorten returns the code of those codewords that are zero in the given
// positions, with these positions deleted. There must be fewer than k of them.
func (c *Code) Shorten(positions ...int) (*Code, error) {
	if len(positions) >= c.k {
		return nil, fmt.Errorf("%w: shortening %v by %d positions leaves no message", ErrParameter, c, len(positions))
	}
	short, err := c.without(positions, c.k-len(positions))
	if err != nil {
		return nil, err
	}
	// f vanishes at the deleted points, so their linear factors join the multipliers.
	for _, position := range positions {
		for i, alpha := range short.points {
			short.multipliers[i] = c.field.Mul(short.multipliers[i], c.field.Sub(alpha, c.points[position]))
		}
	}
	return short, nil
}

func (c *Code) without(positions []int, k int) (*Code, error) {
	deleted := make([]bool, c.N())
	for _, i := range positions {
		if i < 0 || i >= c.N() || deleted[i] {
			return nil, fmt.Errorf("%w: index %d is repeated, or outside 0..%d", ErrParameter, i, c.N()-1)
		}
		deleted[i] = true
	}
	derived := &Code{field: c.field, k: k, systematic: c.systematic}
	derived.points, derived.multipliers = slices.Grow(derived.points, c.N()), slices.Grow(derived.multipliers, c.N())
	for i, gone := range deleted {
		if !gone {
			derived.points, derived.multipliers = append(derived.points, c.points[i]), append(derived.multipliers, c.multipliers[i])
		}
	}
	return derived, nil
}
