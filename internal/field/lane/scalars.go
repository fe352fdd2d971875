package lane

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Scalars is a field's arithmetic on single elements, whatever its lane.
type Scalars interface {
	// Apply takes two elements.
	Apply(op Operation, a, b Integer) Integer
	// ApplyToUint64s is quicker, in the fields where every element fits a uint64.
	ApplyToUint64s(op Operation, a, b uint64) uint64
}

// An Integer is an element as callers write it, in limbs. It is an array, because a slice
// that passes through an interface would move the caller's memory to the heap.
type Integer [symbol.MaxLimbs]uint64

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

func (w widened[E]) Apply(op Operation, a, b Integer) (result Integer) {
	limbs := w.f.Spec.Limbs()
	toLimbs(w.f, result[:limbs], apply(w.f, op, w.f.FromLimbs(a[:limbs]), w.f.FromLimbs(b[:limbs])))
	return result
}

func (w widened[E]) ApplyToUint64s(op Operation, a, b uint64) uint64 {
	return w.f.Low(apply(w.f, op, w.f.Of(a), w.f.Of(b)))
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

func (zeros) Apply(_ Operation, _, _ Integer) Integer        { return Integer{} }
func (zeros) ApplyToUint64s(_ Operation, _, _ uint64) uint64 { return 0 }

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
