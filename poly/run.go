package poly

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/poly/flat"
	"github.com/rscover/rscover/internal/support/limit"
)

// This file holds what every call goes through: the limits, the check of its symbols, and the pool of scratch memory.

// A cost is what an operation takes for each term of its longer argument.
type cost struct {
	copies    float64 // of the argument in memory, besides those of a transform
	halves    bool    // it has a level of products for each bit of the length
	perBitOfQ bool    // and all that for each bit of q
}

var (
	ofProduct = cost{copies: 6}
	ofHalving = cost{copies: 16, halves: true}
	ofTree    = cost{copies: 40, halves: true}
	ofRoots   = cost{copies: 24, halves: true, perBitOfQ: true}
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
	if c.perBitOfQ {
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

// runAppending is run for an operation that appends to dst. After an error it returns dst.
func runAppending(
	ctx context.Context, dst []uint64, field *gf.Field, c cost, a, b []uint64, operation func(flat.Ring) []uint64,
) (result []uint64, err error) {
	if err := run(ctx, field, c, a, b, func(r flat.Ring) { result = operation(r) }); err != nil {
		return dst, err
	}
	return result, nil
}
