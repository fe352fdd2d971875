package galois

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file checks symbols as callers pass them.

// ErrSymbol marks a value that is not an element of the field.
var ErrSymbol = errors.New("symbol outside the field")

// Limbs returns the uint64s that one symbol takes in a caller's word. The lane may have more.
func (s Spec) Limbs() int {
	if s.Huge == nil {
		return 1
	}
	return len(s.Huge.Most)
}

// Bits returns the number of bits in q−1.
func (s Spec) Bits() int {
	if s.Huge == nil {
		return bits.Len64(s.Q - 1)
	}
	return 64*(s.Limbs()-1) + bits.Len64(s.Huge.Most[s.Limbs()-1])
}

// Holds reports whether the number with these limbs is below q.
func (s Spec) Holds(limbs []uint64) bool {
	if s.Huge == nil {
		return limbs[0] < s.Q
	}
	return symbol.CompareLimbs(limbs, s.Huge.Most) <= 0
}

// Check returns an error for the first of symbols that is not in the field.
func (s Spec) Check(symbols []uint64) error {
	limbs := s.Limbs()
	if len(symbols)%limbs != 0 {
		return fmt.Errorf("%w: a symbol has %d limbs, and %d limbs are not whole symbols",
			limit.ErrLength, limbs, len(symbols))
	}
	if s.Huge == nil && (len(symbols) == 0 || slices.Max(symbols) < s.Q) {
		return nil
	}
	for i := 0; i < len(symbols); i += limbs {
		if !s.Holds(symbols[i:][:limbs]) {
			return s.Outside(i/limbs, symbols[i:][:limbs])
		}
	}
	return nil
}

// CheckLength returns an error unless a flat word has count symbols. For the message, what names the word, such as
// "message", and size names the count, such as "k".
func (s Spec) CheckLength(what string, symbols []uint64, size string, count int) error {
	switch limbs := s.Limbs(); {
	case len(symbols) == count*limbs:
		return nil
	case limbs == 1:
		return fmt.Errorf("%w: the %s has %d symbols, and %s is %d", limit.ErrLength, what, len(symbols), size, count)
	default:
		return fmt.Errorf("%w: the %s has %d limbs, and %s is %d symbols of %d",
			limit.ErrLength, what, len(symbols), size, count, limbs)
	}
}

// Outside returns the error for a number at position i that is not in the field.
func (s Spec) Outside(i int, limbs []uint64) error {
	return fmt.Errorf("%w: position %d holds %d, and %v has 0..%d", ErrSymbol, i, symbol.Big(limbs), s, s.BigMost())
}

// String returns "GF(q)".
func (s Spec) String() string {
	if s.Huge != nil && s.M > 1 {
		return fmt.Sprintf("GF(%d^%d)", s.P, s.M)
	}
	return fmt.Sprintf("GF(%d)", s.BigOrder())
}
