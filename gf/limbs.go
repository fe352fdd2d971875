package gf

import (
	"cmp"
	"fmt"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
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
	f.set().Apply(op, dst, a, b)
	return nil
}

func (f *Field) checkLimbs(dst, a, b []uint64) error {
	if f == nil || f.Order() == 0 {
		return lane.Check(f)
	}
	if len(a) != len(dst) || len(b) != len(dst) {
		return fmt.Errorf("%w: the result has %d limbs, and the operands %d and %d",
			ErrMismatch, len(dst), len(a), len(b))
	}
	own := f.set()
	if len(dst) == own.Limbs() && own.Holds(a) && own.Holds(b) {
		return nil
	}
	return cmp.Or(own.Spec().Check(a), own.Spec().Check(b))
}

// An integer has room for an element of any field.
type integer [symbol.MaxLimbs]uint64

// applyInPlace sets a to the result of an operation on the elements a and b.
func (f *Field) applyInPlace(op lane.Operation, a, b *integer) {
	limbs := f.Limbs()
	f.set().Apply(op, a[:limbs], a[:limbs], b[:limbs])
}
