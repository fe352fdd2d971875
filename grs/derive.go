package grs

import (
	"fmt"

	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/limit"
)

// Puncture returns the code with the given positions deleted from every codeword.
// At least k must be left.
//
// A codeword keeps its message, except where a systematic code loses a position
// of it: the message is always the first k symbols that are left, or for [Code.LowFirst] the last k.
func (c *Code) Puncture(positions ...int) (*Code, error) {
	if left := c.N() - len(positions); left < c.K() {
		return nil, fmt.Errorf("%w: puncturing %d positions of %v leaves fewer than k", ErrParameter, len(positions), c)
	}
	return c.without(positions, c.K())
}

// Shorten returns the code of those codewords that are zero in the given
// positions, with these positions deleted. There must be fewer than k of them.
func (c *Code) Shorten(positions ...int) (*Code, error) {
	if len(positions) >= c.K() {
		return nil, fmt.Errorf("%w: shortening %v by %d positions leaves no message", ErrParameter, c, len(positions))
	}
	short, err := c.without(positions, c.K()-len(positions))
	if err != nil {
		return nil, err
	}
	// f vanishes at the deleted points, so their linear factors join the multipliers.
	var deleted []uint64
	for _, position := range positions {
		deleted = append(deleted, c.entry(c.shared().Points, position)...)
	}
	instance.Of(short.shared().Field).Shorten(&short.shared().Definition, deleted)
	return short, nil
}

func (c *Code) without(positions []int, k int) (*Code, error) {
	if c.field == nil {
		return nil, limit.Unmade("code")
	}
	deleted := make([]bool, c.N())
	for _, i := range positions {
		if i < 0 || i >= c.N() || deleted[i] {
			return nil, fmt.Errorf("%w: index %d is repeated, or outside 0..%d", ErrParameter, i, c.N()-1)
		}
		deleted[i] = true
	}
	whole := c.shared().Definition
	derived := whole
	derived.K, derived.Points, derived.Multipliers = k, make([]uint64, 0, c.N()), make([]uint64, 0, c.N())
	for i, gone := range deleted {
		if !gone {
			derived.Points = append(derived.Points, c.entry(whole.Points, i)...)
			derived.Multipliers = append(derived.Multipliers, c.entry(whole.Multipliers, i)...)
		}
	}
	return newCode(c.field, derived), nil
}

// entry returns one symbol of a flat list.
func (c *Code) entry(list []uint64, i int) []uint64 {
	return list[i*c.field.Limbs():][:c.field.Limbs()]
}
