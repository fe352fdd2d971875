package transform

import (
	"math/big"
	"slices"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// AuxiliaryPrimes returns the primes that a field's products are taken modulo. Their product passes every coefficient
// of a sum of MaxSum products over the integers. Each has grids of every size. They rise, so a residue of one is
// already reduced modulo the next.
func AuxiliaryPrimes(s galois.Spec) (primes []uint64) {
	largest := new(big.Int).SetUint64(s.P - 1)
	if s.Huge != nil && s.M == 1 {
		largest = s.BigMost()
	}
	needed := big.NewInt(int64(min(liftedSize(s), MaxShorter)) * MaxSum * int64(s.M))
	needed.Mul(needed.Mul(needed, largest), largest)
	room := big.NewInt(1)
	for p := uint64(1<<31 - 1<<maxLevels + 1); room.Cmp(needed) < 0; p -= 1 << maxLevels {
		if galois.IsPrime(p) {
			primes = append(primes, p)
			room.Mul(room, new(big.Int).SetUint64(p))
		}
	}
	slices.Reverse(primes)
	return primes
}

// liftedSize is the most elements in one product over the integers. An element of GF(p^m) takes several places of the
// transform: in a narrow field, up to 32.
func liftedSize(s galois.Spec) int {
	if s.IsExtension() {
		return 1 << maxLevels / productSlots(s.M)
	}
	if s.M > 1 {
		return 1 << 16
	}
	return 1 << maxLevels
}

// lifted is the convolver that lifts elements to integers, multiplies modulo each auxiliary prime, and reduces the
// exact result into the field.
type lifted[E lane.Symbol] struct {
	packing[E]
	maxSize int
	weight  int64 // the cost of a multiply-add modulo an auxiliary prime, in 64ths of one in the field
	primes  []auxiliary[uint32]
}

// An auxiliary is one of those primes p_i, and its part in Garner's form of the Chinese remainder theorem. That writes
// an integer as Σ d_i·P_i, where d_i < p_i and P_i is the product of the primes before p_i. From the integer's residue
// r_i,
//
//	d_i = (r_i − Σ d_j·P_j)/P_i  modulo p_i,   over j < i
//
// D is always uint32. To name that lane here would make this package compile it once more.
type auxiliary[D lane.Symbol] struct {
	*native[D]
	own     D   // 1/P_i
	earlier []D // −P_j/P_i, for j < i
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

// limbBits is the size of the pieces that an integer is cut into. Each is below every auxiliary prime.
const limbBits = 30

func newLifted[E lane.Symbol](f *lane.Field[E]) *lifted[E] {
	l := &lifted[E]{maxSize: liftedSize(f.Spec), weight: int64(256 / scratch.Size[E]())}
	switch size := scratch.Size[E](); {
	case f.Spec.IsExtension():
		l.weight = int64(1 + 16/f.Spec.Weight())
	case symbol.IsHuge[E]():
		l.weight = int64(1 + 2048/(size*size))
	case f.M > 1 || f.Q > 1<<32:
		l.weight = 16
	}
	var places []E // the P_i modulo the characteristic
	primes, place := AuxiliaryPrimes(f.Spec), f.One
	for i, p := range primes {
		l.primes = append(l.primes,
			newAuxiliary(lane.NewField[uint32](galois.Spec{Q: p, P: p, M: 1}, f.Backend), primes[:i]))
		places = append(places, place)
		place = f.Mul(place, f.Element(p%f.P))
	}
	l.packing = newPacking(f, primes, places)
	return l
}

func newAuxiliary[D lane.Symbol](f *lane.Field[D], earlier []uint64) auxiliary[D] {
	prime, place := auxiliary[D]{native: newNative(f)}, f.One
	for _, p := range earlier {
		prime.earlier = append(prime.earlier, place)
		place = f.Mul(place, f.Of(p))
	}
	prime.own = f.Inv(place)
	f.Scale(prime.earlier, prime.earlier, f.Neg(prime.own))
	return prime
}

func (l *lifted[E]) MaxSize() int { return l.maxSize }
func (l *lifted[E]) Cyclic() bool { return true }

func (l *lifted[E]) Cost(size int) int64 {
	const packingCost = 16
	integers := size * l.slots()
	cost := (int64(len(l.primes))*l.primes[0].Cost(integers) + packingCost*int64(integers)) * l.weight / 64
	if symbol.IsHuge[E]() {
		cost += int64(len(l.primes)) * int64(size) / 2 // each digit is a product in the field
	}
	return cost
}

func (l *lifted[E]) DotCost(size int) int64 {
	return int64(len(l.primes)) * l.primes[0].DotCost(size*l.slots()) * l.weight / 64
}

// residuePitch is the room for the spectrum modulo one prime.
func (l *lifted[E]) residuePitch(size int) int { return scratch.Stride[uint32](size * l.slots()) }

func (l *lifted[E]) Pitch(size int) int {
	return (len(l.primes)*l.residuePitch(size)*4-1)/scratch.Size[E]() + 1
}

func (l *lifted[E]) Forward(w *lane.Work[E], size int, spectrum, p []E) {
	mark := w.Mark()
	limbs, rows := l.split(w, p)
	terms, integers := len(p)*l.slots(), size*l.slots()
	for i, prime := range l.primes {
		residues := scratch.View[uint32](spectrum)[i*l.residuePitch(size):][:integers]
		copy(residues, limbs[:terms])
		clear(residues[terms:])
		place := uint32(1)
		for row := 1; row < rows; row++ {
			place = prime.f.Mul(place, 1<<limbBits)
			prime.f.MulAdd(residues[:terms], limbs[row*terms:], place)
		}
		prime.grid(integers).run(&w.TailArguments, residues, 0, terms)
	}
	w.Release(mark)
}

func (l *lifted[E]) AddProducts(w *lane.Work[E], size int, dst []E, from int, a, b []E, count int) {
	mark := w.Mark()
	integers, pitch := size*l.slots(), l.residuePitch(size)
	between := l.Pitch(size) * scratch.Size[E]() / 4 // spectra, in residues
	digits, first := w.TakeCounts(len(l.primes)*pitch), from*l.slots()
	for i, prime := range l.primes {
		sum, grid := digits[i*pitch:][:integers], prime.grid(integers)
		prime.f.Dot(sum, scratch.View[uint32](a)[i*pitch:], between, scratch.View[uint32](b)[i*pitch:], between, count)
		grid.inverse(&w.TailArguments, sum, 0)

		wanted := sum[first:][:len(dst)*l.slots()]
		prime.f.Scale(wanted, wanted, prime.f.Mul(prime.own, prime.f.Mul(grid.unscale, prime.f.SumRadix())))
		prime.f.Combine(wanted, digits, first, pitch, prime.earlier)
	}
	l.join(w, dst, digits[first:], pitch)
	w.Release(mark)
}
