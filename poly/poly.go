// Package poly is the arithmetic of polynomials in one variable, over any field of package gf. It runs on the code
// and the kernels of package decode, and takes quasi-linear time on long polynomials.
//
// A polynomial is its coefficients, the lowest degree first. Above 64 bits each takes [gf.Field.Limbs] entries.
// Results have no leading zeros, so zero is empty. Arguments may have them, and are never changed or kept.
//
// # Many small calls
//
// Each function has a form such as [AppendMul], which appends its result to a slice of the caller's. On short
// polynomials that allocates nothing once warm. The slice may share memory with an argument, as a[:0] does.
// After an error it is returned as it was, though its spare capacity may have been written to.
//
// [Points] keeps the tables of one list of points, for many calls that evaluate or interpolate there.
package poly

import (
	"context"

	"github.com/rscover/rscover/gf"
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
	return orNil(AppendMul(ctx, []uint64{}, field, a, b))
}

// DivMod returns the polynomials with a = quotient·b + remainder, of which the last has a lower degree than b.
// b must not be zero.
func DivMod(ctx context.Context, field *gf.Field, a, b []uint64) (quotient, remainder []uint64, err error) {
	quotient, remainder, err = AppendDivMod(ctx, []uint64{}, []uint64{}, field, a, b)
	if err != nil {
		return nil, nil, err
	}
	return quotient, remainder, nil
}

// GCD returns the monic greatest common divisor. That of zero and zero is zero.
func GCD(ctx context.Context, field *gf.Field, a, b []uint64) (divisor []uint64, err error) {
	return orNil(AppendGCD(ctx, []uint64{}, field, a, b))
}

// PartialGCD stops Euclid's algorithm early, as Gao's decoder does. Of the remainders a, b, a mod b, … it returns
// the first whose degree is below the given one, with the cofactors for which r = s·a + t·b. Zero is below every
// degree. Nothing is made monic.
func PartialGCD(ctx context.Context, field *gf.Field, a, b []uint64, degree int) (r, s, t []uint64, err error) {
	r, s, t, err = AppendPartialGCD(ctx, []uint64{}, []uint64{}, []uint64{}, field, a, b, degree)
	if err != nil {
		return nil, nil, nil, err
	}
	return r, s, t, nil
}

// Evaluate returns the value of f at each point. Points may repeat.
func Evaluate(ctx context.Context, field *gf.Field, f, points []uint64) (values []uint64, err error) {
	return orNil(AppendEvaluate(ctx, []uint64{}, field, f, points))
}

// Interpolate returns the polynomial of least degree that has the values at the points, which must be distinct.
func Interpolate(ctx context.Context, field *gf.Field, points, values []uint64) (f []uint64, err error) {
	return orNil(AppendInterpolate(ctx, []uint64{}, field, points, values))
}

// Roots returns those of f in the field, once each and in rising order. f must not be zero.
func Roots(ctx context.Context, field *gf.Field, f []uint64) (roots []uint64, err error) {
	return orNil(AppendRoots(ctx, []uint64{}, field, f))
}

// orNil returns nil in place of a result that comes with an error.
func orNil(result []uint64, err error) ([]uint64, error) {
	if err != nil {
		return nil, err
	}
	return result, nil
}
