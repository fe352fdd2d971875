package huge

import (
	"math/bits"
	"unsafe"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the kernels of a kernel.HugeSet in pure Go. They are the twins that the assembly is tested against,
// and they serve where there is none.

// twin returns the kernels of a kind in pure Go.
func twin(kind kernel.Kind) *kernel.HugeSet {
	set := &kernel.HugeSet{Backend: backend.Go.Name, Kind: kind, Lanes: 1, Terms: 64}
	if kind == kernel.Binary128 {
		set.RadixBits, set.Combine, set.Dot = 128, sumKernel(binarySum, 0), sumKernel(binarySum, 1)
		set.TimesX = timesXKernel(binarySum)
		return set
	}
	// R has one limb more than a symbol, so that a sum of 64 products over R is below 2p.
	set.RadixBits = 8*kind.LaneBytes() + 64
	set.Combine, set.Dot = sumKernel(primeSum, 0), sumKernel(primeSum, 1)
	set.Add, set.Sub = pairKernel(addModulo), pairKernel(subModulo)
	set.TimesX = timesXKernel(primeSum)
	set.Forward, set.Inverse = butterflyKernel(forward), butterflyKernel(inverse)
	return set
}

// A cursor is an array of symbols as a kernel gets it: an address and a stride.
type cursor struct {
	first  unsafe.Pointer
	stride int // bytes
	limbs  int
}

func newCursor(k *kernel.HugeConstants, first *byte, stride int) cursor {
	return cursor{first: unsafe.Pointer(first), stride: stride, limbs: k.Limbs}
}

func (c cursor) at(i int) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Add(c.first, i*c.stride)), c.limbs)
}

// from returns the cursor that starts at symbol i of c, and has another stride.
func (c cursor) from(i, stride int) cursor {
	return cursor{first: unsafe.Add(c.first, i*c.stride), stride: stride, limbs: c.limbs}
}

// A number has room for a symbol, and for what a sum of products has above it.
type number [symbol.MaxLimbs + 2]uint64

// A summer returns addend + Σ a_j·b_j/R, over so many terms. The addend may be nil.
type summer func(k *kernel.HugeConstants, a, b cursor, terms int, addend []uint64) number

// sumKernel makes a kernel from a summer. step is how many symbols b moves on for each symbol of dst: 0 in Combine, and
// 1 in Dot.
func sumKernel(sum summer, step int) kernel.Sum {
	return func(k *kernel.HugeConstants, dst, addend, a *byte, aStride int, b *byte, bStride, terms, count int) {
		size := 8 * k.Limbs
		to, plus := newCursor(k, dst, size), newCursor(k, addend, size)
		left, right := newCursor(k, a, size), newCursor(k, b, step*size)
		for i := range count {
			var extra []uint64
			if addend != nil {
				extra = plus.at(i)
			}
			result := sum(k, left.from(i, aStride), right.from(i, bStride), terms, extra)
			copy(to.at(i), result[:])
		}
	}
}

func timesXKernel(sum summer) kernel.MaskedSum {
	return func(
		k *kernel.HugeConstants, dst, addend, a *byte, aStride int, b *byte, bStride, terms, count int, x, mask *byte,
	) {
		size := 8 * k.Limbs
		to, plus, masks := newCursor(k, dst, size), newCursor(k, addend, size), newCursor(k, mask, size)
		left, factors := newCursor(k, a, size), newCursor(k, x, size)
		for i := range count {
			var extra []uint64
			if masks.at(i)[0] != 0 {
				extra = plus.at(i)
			}
			result := sum(k, left.from(i, 0), factors.from(i, 0), 1, extra)
			copy(to.at(i), result[:])
			result = sum(k, left.from(i, aStride), newCursor(k, b, bStride), terms, to.at(i))
			copy(to.at(i), result[:])
		}
	}
}

func butterflyKernel(step func(k *kernel.HugeConstants, low, high, w cursor)) kernel.Butterfly {
	return func(k *kernel.HugeConstants, low, high, w *byte, perLane bool, count int) {
		size := 8 * k.Limbs
		lows, highs, twiddles := newCursor(k, low, size), newCursor(k, high, size), newCursor(k, w, 0)
		if perLane {
			twiddles.stride = size
		}
		for i := range count {
			step(k, lows.from(i, 0), highs.from(i, 0), twiddles.from(i, 0))
		}
	}
}

func forward(k *kernel.HugeConstants, low, high, w cursor) {
	product, p := primeSum(k, high, w, 1, nil), k.Modulus[:k.Limbs]
	subModulo(high.at(0), low.at(0), product[:], p)
	addModulo(low.at(0), low.at(0), product[:], p)
}

func inverse(k *kernel.HugeConstants, low, high, w cursor) {
	var before number
	copy(before[:], low.at(0))
	p := k.Modulus[:k.Limbs]
	addModulo(low.at(0), before[:], high.at(0), p)
	subModulo(high.at(0), before[:], high.at(0), p)
	product := primeSum(k, high, w, 1, nil)
	copy(high.at(0), product[:])
}

func pairKernel(op func(dst, a, b, p []uint64)) func(*kernel.HugeConstants, *byte, *byte, *byte, int, int) {
	return func(k *kernel.HugeConstants, dst, a, b *byte, bStep, count int) {
		to, left, right := newCursor(k, dst, 8*k.Limbs), newCursor(k, a, 8*k.Limbs), newCursor(k, b, bStep)
		for i := range count {
			op(to.at(i), left.at(i), right.at(i), k.Modulus[:k.Limbs])
		}
	}
}

// primeSum is the summer modulo a prime. For each limb l it adds Σ_j a_j·(limb l of b_j), and then divides by 2^64: it
// adds the multiple of p that makes the lowest limb 0, and drops that limb. One more such division leaves less than 2p.
func primeSum(k *kernel.HugeConstants, a, b cursor, terms int, addend []uint64) (sum number) {
	n := k.Limbs
	p := k.Modulus[:n]
	for limb := range n + 1 {
		for j := 0; j < terms && limb < n; j++ {
			sum.addMultiple(a.at(j), b.at(j)[limb])
		}
		sum.addMultiple(p, sum[0]*k.Inverse[0])
		copy(sum[:], sum[1:n+2])
		sum[n+1] = 0
	}
	reduceOnce(sum[:n], sum[n], p)
	if addend != nil {
		addModulo(sum[:n], sum[:n], addend, p)
	}
	return sum
}

// addMultiple adds c·a.
func (s *number) addMultiple(a []uint64, c uint64) {
	var high, carry uint64
	for i, x := range a {
		hi, lo := bits.Mul64(x, c)
		lo, carry = bits.Add64(lo, high, 0)
		hi += carry
		s[i], carry = bits.Add64(s[i], lo, 0)
		high = hi + carry
	}
	s[len(a)], carry = bits.Add64(s[len(a)], high, 0)
	s[len(a)+1] += carry
}

func add(dst, a, b []uint64) (carry uint64) {
	for i := range dst {
		dst[i], carry = bits.Add64(a[i], b[i], carry)
	}
	return carry
}

func subtract(dst, a, b []uint64) (borrow uint64) {
	for i := range dst {
		dst[i], borrow = bits.Sub64(a[i], b[i], borrow)
	}
	return borrow
}

// reduceOnce subtracts p from a number below 2p, if the number reaches p. top is one more limb of it.
func reduceOnce(a []uint64, top uint64, p []uint64) {
	if top != 0 || symbol.CompareLimbs(a, p) >= 0 {
		subtract(a, a, p)
	}
}

func addModulo(dst, a, b, p []uint64) { reduceOnce(dst, add(dst, a, b), p) }

func subModulo(dst, a, b, p []uint64) {
	if subtract(dst, a, b) != 0 {
		add(dst, dst, p)
	}
}
