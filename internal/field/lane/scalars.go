package lane

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Scalars is a field's arithmetic on single elements, whatever its lane.
type Scalars interface {
	// These are for the fields in which every element fits a uint64.
	Add(a, b uint64) uint64
	Sub(a, b uint64) uint64
	Mul(a, b uint64) uint64
	Inv(a uint64) uint64
	// Apply takes two elements of any field.
	Apply(op Operation, a, b Integer) Integer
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

func (w widened[E]) Add(a, b uint64) uint64 { return w.f.Low(w.f.Add(w.f.Of(a), w.f.Of(b))) }
func (w widened[E]) Sub(a, b uint64) uint64 { return w.f.Low(w.f.Sub(w.f.Of(a), w.f.Of(b))) }
func (w widened[E]) Mul(a, b uint64) uint64 { return w.f.Low(w.f.Mul(w.f.Of(a), w.f.Of(b))) }
func (w widened[E]) Inv(a uint64) uint64    { return w.f.Low(w.f.Inv(w.f.Of(a))) }

func (w widened[E]) Apply(op Operation, a, b Integer) (result Integer) {
	limbs := w.f.Spec.Limbs()
	x, y := w.f.FromLimbs(a[:limbs]), w.f.FromLimbs(b[:limbs])
	switch op {
	case Plus:
		x = w.f.Add(x, y)
	case Minus:
		x = w.f.Sub(x, y)
	case Times:
		x = w.f.Mul(x, y)
	case Reciprocal:
		x = w.f.Inv(x)
	}
	w.f.ToLimbs(result[:limbs], x)
	return result
}

// Zeros is the arithmetic of a field that no constructor made: every answer is 0.
var Zeros Scalars = zeros{}

type zeros struct{}

func (zeros) Add(_, _ uint64) uint64                  { return 0 }
func (zeros) Sub(_, _ uint64) uint64                  { return 0 }
func (zeros) Mul(_, _ uint64) uint64                  { return 0 }
func (zeros) Inv(uint64) uint64                       { return 0 }
func (zeros) Apply(_ Operation, _, _ Integer) Integer { return Integer{} }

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
