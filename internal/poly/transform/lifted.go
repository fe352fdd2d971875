package transform

import (
	"math"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// helperPrimes have grids of up to 2^24 points. They rise, so a residue of one is reduced modulo the next.
var helperPrimes = [...]uint64{1711276033, 1811939329, 2013265921, 2113929217, 2130706433}

// lifted multiplies over the integers: modulo enough helper primes to tell every sum of products apart.
type lifted[E lane.Symbol] struct {
	packing[E]
	maxSize int
	weight  int64 // eighths of one of the field's multiply-adds in one of a helper's
	helpers []helper
}

// A helper is one prime, and its part in Garner's form of the Chinese remainder theorem. That
// writes an integer as Σ d_i·P_i, where d_i < p_i and P_i is the product of the primes before p_i.
type helper struct {
	*native[uint32]
	own     uint32   // 1/P_i
	earlier []uint32 // −P_j/P_i, for j < i
}

// A packing goes between a field's elements and integers.
type packing[E lane.Symbol] interface {
	// slots is the number of integers for one element: a power of two.
	slots() int
	// split returns, in w's memory, rows of limbs of limbBits bits, the lowest row first.
	split(w *lane.Work[E], p []E) (limbs []uint32, rows int)
	// join adds to dst the elements whose integers have these rows of Garner's digits.
	join(w *lane.Work[E], dst []E, digits []uint32, pitch int)
}

const limbBits = 30

func newLifted[E lane.Symbol](f *lane.Field[E]) *lifted[E] {
	l := &lifted[E]{maxSize: 1 << maxLevels, weight: int64(32 / scratch.Size[E]())}
	if f.M > 1 {
		l.maxSize, l.weight = 1<<16, 2
	} else if f.Q > 1<<32 {
		l.weight = 2
	}
	terms := float64(min(l.maxSize, MaxShorter)) * MaxSum * float64(f.M)
	var places []uint64 // the P_i modulo the characteristic
	for room, place := 1.0, uint64(1); room < terms*math.Pow(float64(f.P-1), 2); {
		p := helperPrimes[len(l.helpers)]
		l.helpers = append(l.helpers, newHelper(lane.NewField[uint32](galois.Spec{Q: p, P: p, M: 1}, f.Backend), len(l.helpers)))
		places = append(places, place)
		room *= float64(p)
		place = galois.MulMod(place, p%f.P, f.P)
	}
	l.packing = newPacking(f, places)
	return l
}

func newHelper(f *lane.Field[uint32], index int) helper {
	h, place := helper{native: newNative(f)}, uint32(1)
	for _, p := range helperPrimes[:index] {
		h.earlier = append(h.earlier, place)
		place = f.Mul(place, uint32(p))
	}
	h.own = f.Inv(place)
	f.Scale(h.earlier, h.earlier, f.Neg(h.own))
	return h
}

func (l *lifted[E]) MaxSize() int { return l.maxSize }
func (l *lifted[E]) Cyclic() bool { return true }

func (l *lifted[E]) Cost(size int) int64 {
	const packingCost = 16
	integers := size * l.slots()
	return (int64(len(l.helpers))*l.helpers[0].Cost(integers) + packingCost*int64(integers)) * l.weight / 8
}

func (l *lifted[E]) DotCost(size int) int64 {
	return int64(len(l.helpers)) * l.helpers[0].DotCost(size*l.slots()) * l.weight / 8
}

// residuePitch is the room for one helper's spectrum.
func (l *lifted[E]) residuePitch(size int) int { return scratch.Stride[uint32](size * l.slots()) }

func (l *lifted[E]) Pitch(size int) int {
	return len(l.helpers) * l.residuePitch(size) * 4 / scratch.Size[E]()
}

func (l *lifted[E]) Forward(w *lane.Work[E], size int, spectrum, p []E) {
	mark := w.Mark()
	limbs, rows := l.split(w, p)
	terms, integers := len(p)*l.slots(), size*l.slots()
	for i, h := range l.helpers {
		residues := scratch.View[uint32](spectrum)[i*l.residuePitch(size):][:integers]
		copy(residues, limbs[:terms])
		clear(residues[terms:])
		place := uint32(1)
		for row := 1; row < rows; row++ {
			place = h.f.Mul(place, 1<<limbBits)
			h.f.MulAdd(residues[:terms], limbs[row*terms:], place)
		}
		h.grid(integers).run(&w.TailArguments, residues, 0, terms)
	}
	w.Release(mark)
}

func (l *lifted[E]) AddProducts(w *lane.Work[E], size int, dst []E, from int, a, b []E, count int) {
	mark := w.Mark()
	integers, pitch := size*l.slots(), l.residuePitch(size)
	all := len(l.helpers) * pitch
	digits, first := w.TakeCounts(all), from*l.slots()
	for i, h := range l.helpers {
		sum, grid := digits[i*pitch:][:integers], h.grid(integers)
		h.f.Dot(sum, scratch.View[uint32](a)[i*pitch:], all, scratch.View[uint32](b)[i*pitch:], all, count)
		grid.inverse(&w.TailArguments, sum, 0)

		wanted := sum[first:][:len(dst)*l.slots()]
		h.f.Scale(wanted, wanted, h.f.Mul(h.own, h.f.Mul(grid.unscale, h.f.SumRadix())))
		h.f.Combine(wanted, digits, first, pitch, h.earlier)
	}
	l.join(w, dst, digits[first:], pitch)
	w.Release(mark)
}
