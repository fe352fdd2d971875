package grs

import (
	"fmt"
	"math/big"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/option"
)

type roots struct {
	generator *big.Int
	step      uint64
	lowFirst  bool
}

// A CyclicOption changes a default of [NewCyclic].
type CyclicOption func(*roots)

// WithGenerator gives the element G. The default is the field's smallest primitive element.
func WithGenerator(g uint64) CyclicOption { return WithBigGenerator(new(big.Int).SetUint64(g)) }

// WithBigGenerator is [WithGenerator] for an element of any size. nil stands for the default.
func WithBigGenerator(g *big.Int) CyclicOption {
	if g != nil {
		g = new(big.Int).Set(g)
	}
	return func(r *roots) { r.generator = g }
}

// WithRootStep gives the exponent S, which libfec calls prim. The default is 1.
func WithRootStep(s uint64) CyclicOption { return func(r *roots) { r.step = s } }

// WithLowFirst puts the lowest degree first in a codeword. The message is then its last k symbols, as they stand.
func WithLowFirst() CyclicOption { return func(r *roots) { r.lowFirst = true } }

// NewCyclic returns the code whose generator polynomial has the roots
// G^(S·(firstRoot+i)), for i < n−k, as QR codes, DVB, CCSDS and libfec define theirs.
//
// A codeword is that polynomial's multiple with the highest degree first. The code is
// systematic: k data symbols, and then n−k checks. If n is less than the order of
// G^S the code is a shortened one, and n may not be more.
func NewCyclic(field *gf.Field, n, k int, firstRoot uint64, options ...CyclicOption) (*Code, error) {
	if err := checkSize(field, n, k); err != nil {
		return nil, err
	}
	r := roots{step: 1}
	option.Apply(&r, options)
	g, err := generator(lane.Of(field).Spec(), r.generator)
	if err != nil {
		return nil, err
	}
	cyclic := codec.Cyclic{
		Beta:      field.BigPow(g, new(big.Int).SetUint64(r.step)),
		FirstRoot: firstRoot,
		N:         n,
		LowFirst:  r.lowFirst,
	}
	d := codec.Definition{Field: lane.Of(field), K: k, Message: codec.FirstSymbols}
	if order := instance.Of(d.Field).DefineCyclic(&d, cyclic); order > 0 {
		return nil, fmt.Errorf("%w: G^S = %d has order %d in %v, so n can be at most that, not %d",
			ErrParameter, cyclic.Beta, order, field, n)
	}
	if r.lowFirst {
		d.Message = codec.LastSymbols
	}
	return newCode(field, d), nil
}
