package poly

import (
	"context"
	"fmt"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/poly/flat"
)

// AppendMul appends the result of [Mul] to dst.
func AppendMul(ctx context.Context, dst []uint64, field *gf.Field, a, b []uint64) ([]uint64, error) {
	return runAppending(ctx, dst, field, ofProduct, a, b, func(r flat.Ring) []uint64 { return r.Mul(dst, a, b) })
}

// AppendDivMod appends the two results of [DivMod] to quotient and remainder, which must not share memory.
func AppendDivMod(
	ctx context.Context, quotient, remainder []uint64, field *gf.Field, a, b []uint64,
) ([]uint64, []uint64, error) {
	if symbol.IsZeroLimbs(b) {
		return quotient, remainder, fmt.Errorf("%w: the divisor is zero", ErrParameter)
	}
	var q, rest []uint64
	err := run(ctx, field, ofProduct, a, b, func(r flat.Ring) { q, rest = r.DivMod(quotient, remainder, a, b) })
	if err != nil {
		return quotient, remainder, err
	}
	return q, rest, nil
}

// AppendGCD appends the result of [GCD] to dst.
func AppendGCD(ctx context.Context, dst []uint64, field *gf.Field, a, b []uint64) ([]uint64, error) {
	return runAppending(ctx, dst, field, ofHalving, a, b, func(r flat.Ring) []uint64 { return r.GCD(dst, a, b) })
}

// AppendPartialGCD appends the three results of [PartialGCD] to r, s and t, which must not share memory.
func AppendPartialGCD(
	ctx context.Context, r, s, t []uint64, field *gf.Field, a, b []uint64, degree int,
) ([]uint64, []uint64, []uint64, error) {
	if degree < 0 {
		return r, s, t, fmt.Errorf("%w: the degree %d is negative", ErrParameter, degree)
	}
	var remainder, ofA, ofB []uint64
	err := run(ctx, field, ofHalving, a, b, func(ring flat.Ring) {
		remainder, ofA, ofB = ring.PartialGCD(r, s, t, a, b, degree)
	})
	if err != nil {
		return r, s, t, err
	}
	return remainder, ofA, ofB, nil
}

// AppendEvaluate appends the result of [Evaluate] to dst.
func AppendEvaluate(ctx context.Context, dst []uint64, field *gf.Field, f, points []uint64) ([]uint64, error) {
	return runAppending(ctx, dst, field, ofTree, f, points, func(r flat.Ring) []uint64 {
		return r.Evaluate(dst, f, points)
	})
}

// AppendInterpolate appends the result of [Interpolate] to dst.
func AppendInterpolate(ctx context.Context, dst []uint64, field *gf.Field, points, values []uint64) ([]uint64, error) {
	if len(points) != len(values) {
		return dst, mismatch(len(points), len(values))
	}
	repeat := -1
	result, err := runAppending(ctx, dst, field, ofTree, points, values, func(r flat.Ring) (f []uint64) {
		f, repeat = r.Interpolate(dst, points, values)
		return f
	})
	if repeat >= 0 {
		return dst, repeated(repeat)
	}
	return result, err
}

func mismatch(points, values int) error {
	return fmt.Errorf("%w: the points take %d entries, and the values %d", ErrParameter, points, values)
}

func repeated(index int) error {
	return fmt.Errorf("%w: points must be distinct, and point %d repeats an earlier one", ErrParameter, index)
}

// AppendRoots appends the result of [Roots] to dst.
func AppendRoots(ctx context.Context, dst []uint64, field *gf.Field, f []uint64) ([]uint64, error) {
	if symbol.IsZeroLimbs(f) {
		return dst, fmt.Errorf("%w: f is zero, so everything is a root", ErrParameter)
	}
	result, err := runAppending(ctx, dst, field, ofRoots, f, nil, func(r flat.Ring) []uint64 { return r.Roots(dst, f) })
	switch roots := result[len(dst):]; {
	case err != nil:
	case field.Limbs() == 1:
		slices.Sort(roots)
	default:
		sortHuge(roots, field.Limbs())
	}
	return result, err
}

// sortHuge sorts symbols of several limbs. It is Shell's sort, as package sort would allocate.
func sortHuge(word []uint64, limbs int) {
	at := func(i int) []uint64 { return word[i*limbs:][:limbs] }
	count := len(word) / limbs
	for gap := count; gap > 1; {
		gap = gap/3 + 1
		for next := gap; next < count; next++ {
			for i := next; i >= gap && symbol.CompareLimbs(at(i), at(i-gap)) < 0; i -= gap {
				for limb, x := range at(i) {
					at(i)[limb], at(i - gap)[limb] = at(i - gap)[limb], x
				}
			}
		}
	}
}
