package gf

import (
	"fmt"
	"math/big"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the methods on big integers. They serve every field, and none keeps or changes an argument.

// WithBigModulus is [WithModulus] for a polynomial of any degree. nil stands for the default.
func WithBigModulus(modulus *big.Int) Option {
	if modulus != nil {
		modulus = new(big.Int).Set(modulus)
	}
	return func(s *settings) { s.modulus = modulus }
}

// Limbs returns the uint64s that one symbol takes: as many as q−1 needs.
func (f *Field) Limbs() int { return f.set().Limbs() }

// BigOrder returns q.
func (f *Field) BigOrder() *big.Int { return f.set().Spec().BigOrder() }

// BigModulus returns the field's polynomial, or 0 for a prime field.
func (f *Field) BigModulus() *big.Int { return f.set().Spec().BigModulus() }

// BigPrimitive returns the smallest element whose powers are all the non-zero elements. That takes the factors
// of q−1. Above 2^64, it fails with grs.ErrLimit if those are not found in about a second.
func (f *Field) BigPrimitive() (*big.Int, error) {
	if err := lane.Check(f); err != nil {
		return nil, err
	}
	return f.set().Spec().BigPrimitive()
}

// AppendSymbols appends elements to a word. After an error, dst is as it was.
func (f *Field) AppendSymbols(dst []uint64, elements ...*big.Int) ([]uint64, error) {
	word, q := dst, f.BigOrder()
	for i, x := range elements {
		if x == nil || x.Sign() < 0 || x.Cmp(q) >= 0 {
			return dst, fmt.Errorf("%w: element %d is not in %v", ErrSymbol, i, f)
		}
		word = symbol.AppendLimbs(word, x, f.Limbs())
	}
	return word, nil
}

// Elements returns the symbols of a word.
func (f *Field) Elements(word []uint64) ([]*big.Int, error) {
	if err := f.set().Spec().Check(word); err != nil {
		return nil, err
	}
	return symbol.Bigs(word, f.Limbs()), nil
}

// bigElement reads any integer modulo q, and nil as 0.
func (f *Field) bigElement(a *big.Int) *big.Int {
	if a == nil || f.Order() == 0 {
		return new(big.Int)
	}
	return new(big.Int).Mod(a, f.BigOrder())
}

// bigOperand is bigElement in limbs. It divides only an integer that is not an element yet.
func (f *Field) bigOperand(a *big.Int) (x integer) {
	if a != nil && a.Sign() >= 0 && a.BitLen() <= 64*f.Limbs() {
		symbol.AppendLimbs(x[:0], a, f.Limbs())
		if f.set().Holds(x[:f.Limbs()]) {
			return x
		}
	}
	symbol.AppendLimbs(x[:0], f.bigElement(a), f.Limbs())
	return x
}

func (f *Field) apply(op lane.Operation, a, b *big.Int) *big.Int {
	x, y := f.bigOperand(a), f.bigOperand(b)
	f.applyInPlace(op, &x, &y)
	return symbol.Big(x[:f.Limbs()])
}

// BigAdd returns a+b.
func (f *Field) BigAdd(a, b *big.Int) *big.Int { return f.apply(lane.Plus, a, b) }

// BigSub returns a−b.
func (f *Field) BigSub(a, b *big.Int) *big.Int { return f.apply(lane.Minus, a, b) }

// BigMul returns a·b.
func (f *Field) BigMul(a, b *big.Int) *big.Int { return f.apply(lane.Times, a, b) }

// BigInv returns 1/a. Zero has no inverse, and gives zero.
func (f *Field) BigInv(a *big.Int) *big.Int { return f.apply(lane.Reciprocal, a, a) }

// BigPow returns a^e, with 0^0 = 1. A negative e gives a power of [Field.BigInv].
func (f *Field) BigPow(a, e *big.Int) *big.Int {
	if e == nil || f.Order() == 0 {
		return f.bigElement(big.NewInt(1))
	}
	if e.Sign() < 0 {
		a = f.BigInv(a)
	}
	return f.set().Spec().BigPow(f.bigElement(a), new(big.Int).Abs(e))
}
