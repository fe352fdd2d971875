// Package poly is the arithmetic of polynomials in one variable, over any field of package gf. It runs on the code
// and the kernels of package decode, and takes quasi-linear time on long polynomials.
//
// A polynomial is its coefficients, the lowest degree first. Above 64 bits each takes [gf.Field.Limbs] entries.
// Results have no leading zeros, so zero is empty. Arguments may have them, and are never changed or kept.
package poly

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/poly/flat"
	"github.com/rscover/rscover/internal/support/limit"
)

// MaxTerms bounds the length of an argument. It allows the product of two polynomials as long as the longest code.
const MaxTerms = 2*limit.MaxLength + 1

// The errors of this package wrap one of these, which are package grs's too, or [gf.ErrSymbol].
var (
	ErrParameter = limit.ErrParameter // an argument is not valid
	ErrLimit     = limit.ErrLimit     // the task is past MaxTerms, 10^12 field operations or 1 GiB of memory
)

// Mul returns a·b.
func Mul(ctx context.Context, field *gf.Field, a, b []uint64) (product []uint64, err error) {
	err = run(ctx, field, ofProduct, a, b, func(r flat.Ring) { product = r.Mul(a, b) })
	return unless(err, product), err
}

// DivMod returns the polynomials with a = quotient·b + remainder, of which the last has a lower degree than b.
// b must not be zero.
func DivMod(ctx context.Context, field *gf.Field, a, b []uint64) (quotient, remainder []uint64, err error) {
	if symbol.IsZeroLimbs(b) {
		return nil, nil, fmt.Errorf("%w: the divisor is zero", ErrParameter)
	}
	err = run(ctx, field, ofProduct, a, b, func(r flat.Ring) { quotient, remainder = r.DivMod(a, b) })
	return unless(err, quotient), unless(err, remainder), err
}

// GCD returns the monic greatest common divisor. That of zero and zero is zero.
func GCD(ctx context.Context, field *gf.Field, a, b []uint64) (divisor []uint64, err error) {
	err = run(ctx, field, ofHalving, a, b, func(r flat.Ring) { divisor = r.GCD(a, b) })
	return unless(err, divisor), err
}

// PartialGCD stops Euclid's algorithm early, as Gao's decoder does. Of the remainders a, b, a mod b, … it returns
// the first whose degree is below the given one, with the cofactors for which r = s·a + t·b. Zero is below every
// degree. Nothing is made monic.
func PartialGCD(ctx context.Context, field *gf.Field, a, b []uint64, degree int) (r, s, t []uint64, err error) {
	if degree < 0 {
		return nil, nil, nil, fmt.Errorf("%w: the degree %d is negative", ErrParameter, degree)
	}
	err = run(ctx, field, ofHalving, a, b, func(ring flat.Ring) { r, s, t = ring.PartialGCD(a, b, degree) })
	return unless(err, r), unless(err, s), unless(err, t), err
}

// Evaluate returns the value of f at each point. Points may repeat.
func Evaluate(ctx context.Context, field *gf.Field, f, points []uint64) (values []uint64, err error) {
	err = run(ctx, field, ofTree, f, points, func(r flat.Ring) { values = r.Evaluate(f, points) })
	return unless(err, values), err
}

// Interpolate returns the polynomial of least degree that has the values at the points, which must be distinct.
func Interpolate(ctx context.Context, field *gf.Field, points, values []uint64) (f []uint64, err error) {
	if len(points) != len(values) {
		return nil, fmt.Errorf("%w: the points take %d entries, and the values %d", ErrParameter, len(points),
			len(values))
	}
	twice := -1
	err = run(ctx, field, ofTree, points, values, func(r flat.Ring) { f, twice = r.Interpolate(points, values) })
	if twice >= 0 {
		err = fmt.Errorf("%w: points must be distinct, and point %d repeats an earlier one", ErrParameter, twice+1)
	}
	return unless(err, f), err
}

// Roots returns those of f in the field, once each and in rising order. f must not be zero.
func Roots(ctx context.Context, field *gf.Field, f []uint64) (roots []uint64, err error) {
	if symbol.IsZeroLimbs(f) {
		return nil, fmt.Errorf("%w: f is zero, so everything is a root", ErrParameter)
	}
	if err = run(ctx, field, ofRoots, f, nil, func(r flat.Ring) { roots = r.Roots(f) }); err != nil {
		return nil, err
	}
	sorted := slices.SortedFunc(slices.Chunk(roots, field.Limbs()), symbol.CompareLimbs)
	return append([]uint64{}, slices.Concat(sorted...)...), nil
}

func unless(err error, result []uint64) []uint64 {
	if err != nil {
		return nil
	}
	return result
}

// A cost is what an operation takes for each term of its longer argument.
type cost struct {
	copies   float64 // in memory, besides those of a transform
	halves   bool    // it has a level of products for each bit of the length
	perBitOf bool    // and all that for each bit of q
}

var (
	ofProduct = cost{copies: 6}
	ofHalving = cost{copies: 16, halves: true}
	ofTree    = cost{copies: 40, halves: true}
	ofRoots   = cost{copies: 24, halves: true, perBitOf: true}
)

func (c cost) check(field *gf.Field, terms int) error {
	const neverRefused, transformCopies, operationsPerLevel = 1 << 10, 12, 10
	if terms <= neverRefused {
		return nil
	}
	if terms > MaxTerms {
		return fmt.Errorf("%w: %d terms are more than the limit of %d", ErrLimit, terms, MaxTerms)
	}
	spec, levels := lane.Of(field).Spec(), math.Log2(float64(terms))
	work := spec.Weight() * operationsPerLevel * levels * float64(terms)
	if c.halves {
		work *= levels
	}
	if c.perBitOf {
		work *= float64(spec.Bits())
	}
	bytes := (c.copies + transformCopies) * float64(spec.Kind().LaneBytes()) * float64(terms)
	return limit.Check(fmt.Sprintf("a polynomial of %d terms", terms), work, bytes)
}

var rings lane.Pool[flat.Ring]

// run checks two arguments, and lends out a ring.
func run(ctx context.Context, field *gf.Field, c cost, a, b []uint64, operation func(flat.Ring)) error {
	if err := lane.Check(field); err != nil {
		return err
	}
	own := lane.Of(field)
	if err := cmp.Or(c.check(field, max(len(a), len(b))/field.Limbs()), ctx.Err()); err != nil {
		return err
	}
	for i, argument := range [][]uint64{a, b} {
		if err := own.Spec().Check(argument); err != nil {
			return fmt.Errorf("argument %d: %w", i+1, err)
		}
	}
	ring := rings.Get(own, func() flat.Ring { return instance.Of(own).NewRing() })
	ring.Value.Begin(ctx)
	operation(ring.Value)
	rings.Put(ring)
	return ctx.Err()
}
