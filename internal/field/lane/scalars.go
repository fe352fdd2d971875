package lane

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Scalars is the arithmetic on single elements of a field in which every element fits a uint64, whatever its lane.
type Scalars interface {
	Apply(op Operation, a, b uint64) uint64
}

// An Operation is one of the field's, on the operands a and b.
type Operation int

// The operations.
const (
	Plus Operation = iota
	Minus
	Times
	Reciprocal // 1/a, and 0 for 0
)

// widened is the Scalars of a field whose lane is E.
type widened[E Symbol] struct{ f *Field[E] }

func (w widened[E]) Apply(op Operation, a, b uint64) uint64 {
	return w.f.Low(apply(w.f, op, w.f.Of(a), w.f.Of(b)))
}

// Apply sets each symbol of dst to the result of an operation on those of a and b. All three are flat words of one
// length. It calls no interface and no function value, as those would move the caller's words to the heap.
//
//go:noinline
func (s *AnyField) Apply(op Operation, dst, a, b []uint64) {
	switch w := s.typed.(type) {
	case widened[[2]uint64]:
		applyToLimbs(w.f, op, dst, a, b)
	case widened[[4]uint64]:
		applyToLimbs(w.f, op, dst, a, b)
	case widened[[6]uint64]:
		applyToLimbs(w.f, op, dst, a, b)
	case widened[[9]uint64]:
		applyToLimbs(w.f, op, dst, a, b)
	default:
		for i := range dst {
			dst[i] = s.Scalars().Apply(op, a[i], b[i])
		}
	}
}

// Holds reports whether one symbol is an element.
func (s *AnyField) Holds(limbs []uint64) bool {
	if s.spec.Huge == nil {
		return limbs[0] < s.spec.Q
	}
	return symbol.CompareLimbs(limbs, s.spec.Huge.Most) <= 0
}

func applyToLimbs[E symbol.Huge](f *Field[E], op Operation, dst, a, b []uint64) {
	limbs := len(f.Spec.Huge.Most)
	for at := 0; at < len(dst); at += limbs {
		result := apply(f, op, f.FromLimbs(a[at:][:limbs]), f.FromLimbs(b[at:][:limbs]))
		if f.Packing == nil {
			copy(dst[at:][:limbs], symbol.Limbs(&result))
		} else {
			f.Packing.ToInteger(dst[at:][:limbs], symbol.Limbs(&result))
		}
	}
}

func apply[E Symbol](f *Field[E], op Operation, a, b E) E {
	switch op {
	case Plus:
		return f.Add(a, b)
	case Minus:
		return f.Sub(a, b)
	case Times:
		return f.Mul(a, b)
	}
	return f.Inv(a)
}

// Zeros is the arithmetic of a field that no constructor made: every answer is 0.
var Zeros Scalars = zeros{}

type zeros struct{}

func (zeros) Apply(_ Operation, _, _ uint64) uint64 { return 0 }

// ByteProducts returns the multiplication table of GF(2^m) for m ≤ 8, and nil in any other field.
func (s *AnyField) ByteProducts() *[256][256]uint8 {
	if w, ok := s.typed.(widened[uint8]); ok {
		return loops.ByteProducts(w.f.Loops)
	}
	return nil
}

// Logarithms returns the tables of a field whose lane has 16 bits, and nil in any other field.
func (s *AnyField) Logarithms() *galois.Tables[uint16] {
	if w, ok := s.typed.(widened[uint16]); ok {
		return &w.f.Tables
	}
	return nil
}
