package lane

import (
	"math/big"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/extension"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file builds the odd prime powers past 2^16, and converts between an element's integer and its lane. The two
// differ only in those fields, whose lanes hold digits. So algorithms make no element past the characteristic with
// [symbol.Of].

func newExtensionField[E symbol.Huge](s galois.Spec, b backend.Backend) *Field[E] {
	packing, prime := extension.NewPacking(s), s.Prime()
	var vectors extension.Vectors
	switch s.SlotBits() {
	case 32:
		prime.LeastKind = kernel.Prime32
		vectors = onKernels(packing, scratch.Size[E]()/8, NewField[uint32](prime, b))
	case 64:
		prime.LeastKind = kernel.Prime64
		vectors = onKernels(packing, scratch.Size[E]()/8, NewField[uint64](prime, b))
	}
	e := extension.New[E](packing, vectors)
	f := newField(s, b, loops.Set[E]{Slices: e, Rows: e, Scalars: e})
	f.Packing, f.adder, f.Fused, f.assembly = packing, e, e, vectors != nil
	return f
}

// onKernels returns nil for a prime field without kernels.
func onKernels[D extension.Digit](p *extension.Packing, limbs int, prime *Field[D]) extension.Vectors {
	if prime.Kernels == nil {
		return nil
	}
	return extension.OnKernels[D](p, limbs, prime, prime.Kernels)
}

// FromLimbs returns the element whose integer has these limbs.
func (f *Field[E]) FromLimbs(limbs []uint64) (a E) {
	if !symbol.IsHuge[E]() || f.Packing == nil {
		return symbol.FromLimbs[E](limbs)
	}
	f.Packing.FromInteger(symbol.Limbs(&a), limbs)
	return a
}

// FromBig is FromLimbs for set-up.
func (f *Field[E]) FromBig(v *big.Int) E {
	return f.FromLimbs(symbol.AppendLimbs(nil, v, symbol.MaxLimbs))
}

// Of returns the element v, which is below q.
func (f *Field[E]) Of(v uint64) E {
	if !symbol.IsHuge[E]() {
		return symbol.Of[E](v)
	}
	return f.FromLimbs([]uint64{v})
}

// Low returns the low limb of an element's integer.
func (f *Field[E]) Low(a E) uint64 {
	if !symbol.IsHuge[E]() || f.Packing == nil {
		return symbol.Low(a)
	}
	var low [1]uint64
	f.Packing.ToInteger(low[:], symbol.Limbs(&a))
	return low[0]
}
