package gf

import (
	"cmp"
	"fmt"

	"github.com/rscover/rscover/internal/field/lane"
)

// AddLimbs sets dst = a+b, and allocates nothing. Each of the three is one symbol of [Field.Limbs] entries, or all
// are words of one length, which are added symbol by symbol. dst may be a or b, but must not overlap them
// in any other way. After an error, dst is as it was.
func (f *Field) AddLimbs(dst, a, b []uint64) error { return f.applyToLimbs(lane.Plus, dst, a, b) }

// SubLimbs sets dst = a−b, under the rules of [Field.AddLimbs].
func (f *Field) SubLimbs(dst, a, b []uint64) error { return f.applyToLimbs(lane.Minus, dst, a, b) }

// MulLimbs sets dst = a·b, under the rules of [Field.AddLimbs]. On long words a [Vector] is faster.
func (f *Field) MulLimbs(dst, a, b []uint64) error { return f.applyToLimbs(lane.Times, dst, a, b) }

// InvLimbs sets dst = 1/a, under the rules of [Field.AddLimbs]. Zero has no inverse, and gives zero.
func (f *Field) InvLimbs(dst, a []uint64) error { return f.applyToLimbs(lane.Reciprocal, dst, a, a) }

func (f *Field) applyToLimbs(op lane.Operation, dst, a, b []uint64) error {
	if err := f.checkLimbs(dst, a, b); err != nil {
		return err
	}
	scalars, limbs := f.set().Scalars(), f.Limbs()
	var x, y lane.Integer
	for at := 0; at < len(dst); at += limbs {
		copy(x[:limbs], a[at:])
		copy(y[:limbs], b[at:])
		result := scalars.Apply(op, x, y)
		copy(dst[at:], result[:limbs])
	}
	return nil
}

func (f *Field) checkLimbs(dst, a, b []uint64) error {
	if err := lane.Check(f); err != nil {
		return err
	}
	if len(a) != len(dst) || len(b) != len(dst) {
		return fmt.Errorf("%w: the result has %d limbs, and the operands %d and %d",
			ErrMismatch, len(dst), len(a), len(b))
	}
	if len(dst) == f.Limbs() && f.holds(a) && f.holds(b) {
		return nil
	}
	spec := f.set().Spec()
	return cmp.Or(spec.Check(a), spec.Check(b))
}

// holds reports whether one symbol is an element.
func (f *Field) holds(symbol []uint64) bool { return f.set().Spec().Holds(symbol) }
