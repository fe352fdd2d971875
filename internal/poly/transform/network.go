package transform

import (
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// cacheBytes is the size of a part that goes through all its levels at once, in the first-level cache.
const cacheBytes = 16 << 10

// A network is the butterflies of one transform. Each level takes a remainder modulo the
// polynomial that vanishes on a coset to the remainders for the coset's two halves.
type network[E lane.Symbol] struct {
	f                 *lane.Field[E]
	forward, backward lane.Twiddles[E]
	unscale           E // what a result of inverse must be multiplied by
}

// newCosetNetwork is for the grid of shift times the size-th roots of unity. Its twiddles are powers of the first of
// roots whose order is size, or else of one that the field picks.
func newCosetNetwork[E lane.Symbol](f *lane.Field[E], size int, shift E, roots ...E) network[E] {
	roots = append(slices.Clip(roots), f.FromBig(f.Spec.RootOfUnity(uint64(size))))
	root := roots[slices.IndexFunc(roots, func(x E) bool { return f.Pow(x, uint64(size/2)) == f.Neg(f.One) })]
	return network[E]{
		f:        f,
		forward:  cosetTwiddles(f, size, root, shift),
		backward: cosetTwiddles(f, size, f.Inv(root), f.Inv(shift)),
		unscale:  f.Inv(symbol.Of[E](uint64(size))),
	}
}

// cosetTwiddles gives each group its w: if the group is a remainder modulo x^2h − c, then w² = c. On the subgroup
// itself, those are the powers of root in bit-reversed order, at every level alike. On a coset they are times shift^h.
func cosetTwiddles[E lane.Symbol](f *lane.Field[E], size int, root, shift E) (twiddles lane.Twiddles[E]) {
	powers := scratch.Make[E](size / 2)
	powers[0] = f.Radix()
	for done := 1; done < len(powers); done *= 2 {
		f.Scale(powers[done:2*done], powers, f.Pow(root, uint64(size/(4*done))))
	}
	for groups := size / 2; groups > 0; groups /= 2 {
		level := powers[:groups]
		if shift != f.One {
			level = scratch.Make[E](groups)
			f.Scale(level, powers, shift)
		}
		twiddles = append(twiddles, level)
		shift = f.Mul(shift, shift)
	}
	return twiddles
}

// run is the forward transform of data, which starts at offset in the whole, and is zero past so many terms. It
// recurses until a part fits the cache. Where the high half is zero, both remainders are the low half.
func (n *network[E]) run(tail *lane.TailArguments, data []E, offset, terms int) {
	half := len(data) / 2
	switch {
	case terms <= half && half >= MinSize:
		copy(data[half:], data[:half])
	case len(data)*scratch.Size[E]() > cacheBytes:
		n.f.Level(lane.Forward, data, len(data), offset, n.forward)
	default:
		for size := len(data); size > n.f.TailSize(); size /= 2 {
			n.f.Level(lane.Forward, data, size, offset, n.forward)
		}
		n.f.Tail(lane.Forward, data, offset, n.forward, tail)
		return
	}
	n.run(tail, data[:half], offset, terms)
	n.run(tail, data[half:], offset+half, terms)
}

// inverse undoes run, but for the factor unscale.
func (n *network[E]) inverse(tail *lane.TailArguments, data []E, offset int) {
	if len(data)*scratch.Size[E]() > cacheBytes {
		half := len(data) / 2
		n.inverse(tail, data[:half], offset)
		n.inverse(tail, data[half:], offset+half)
		n.f.Level(lane.Inverse, data, len(data), offset, n.backward)
		return
	}
	n.f.Tail(lane.Inverse, data, offset, n.backward, tail)
	for size := 2 * n.f.TailSize(); size <= len(data); size *= 2 {
		n.f.Level(lane.Inverse, data, size, offset, n.backward)
	}
}
