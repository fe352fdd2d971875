package lane

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/symbol"
)

// Scalars is a field's arithmetic on single elements, whatever its lane.
type Scalars interface {
	// These take elements below 2^64, and return the low limb of the answer.
	Add(a, b uint64) uint64
	Sub(a, b uint64) uint64
	Mul(a, b uint64) uint64
	Inv(a uint64) uint64
	Pow(a, e uint64) uint64
	// Big applies an operation to any two elements.
	Big(op Operation, a, b *big.Int) *big.Int
}

// An Operation is one of the field's.
type Operation int

// The operations.
const (
	Plus Operation = iota
	Minus
	Times
	Over // which gives 0 for a divisor of 0
)

type widened[E Symbol] struct{ f *Field[E] }

func (w widened[E]) Add(a, b uint64) uint64 {
	return w.f.Low(w.f.Add(w.f.Of(a), w.f.Of(b)))
}
func (w widened[E]) Sub(a, b uint64) uint64 {
	return w.f.Low(w.f.Sub(w.f.Of(a), w.f.Of(b)))
}
func (w widened[E]) Mul(a, b uint64) uint64 {
	return w.f.Low(w.f.Mul(w.f.Of(a), w.f.Of(b)))
}
func (w widened[E]) Inv(a uint64) uint64    { return w.f.Low(w.f.Inv(w.f.Of(a))) }
func (w widened[E]) Pow(a, e uint64) uint64 { return w.f.Low(w.f.Pow(w.f.Of(a), e)) }

func (w widened[E]) Big(op Operation, a, b *big.Int) *big.Int {
	x, y := w.f.FromBig(a), w.f.FromBig(b)
	switch op {
	case Plus:
		x = w.f.Add(x, y)
	case Minus:
		x = w.f.Sub(x, y)
	case Times:
		x = w.f.Mul(x, y)
	case Over:
		x = w.f.Mul(x, w.f.Inv(y))
	}
	return symbol.Big(w.f.Widen(nil, []E{x}))
}

// Zeros is the arithmetic where there is none: every answer is 0.
var Zeros Scalars = zeros{}

type zeros struct{}

func (zeros) Add(_, _ uint64) uint64 { return 0 }
func (zeros) Sub(_, _ uint64) uint64 { return 0 }
func (zeros) Mul(_, _ uint64) uint64 { return 0 }
func (zeros) Inv(uint64) uint64      { return 0 }
func (zeros) Pow(_, _ uint64) uint64 { return 0 }

func (zeros) Big(Operation, *big.Int, *big.Int) *big.Int { return new(big.Int) }
