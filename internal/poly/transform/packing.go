package transform

import (
	"math"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file turns the elements of each kind of field into integers for a product over the integers, and the digits of
// Garner's method back into elements.

// newPacking returns a field's packing. places holds Garner's P_i, modulo the characteristic.
func newPacking[E lane.Symbol](f *lane.Field[E], primes []uint64, places []E) packing[E] {
	if f.Packing != nil {
		return newLongKronecker(f, places)
	}
	if f.M == 1 && f.P > slices.Max(primes) {
		return widePrime[E]{places: places}
	}
	narrow := narrowPrime[E]{p: f.P, reciprocal: math.MaxUint64 / f.P, places: f.Widen(nil, places)}
	if f.M == 1 {
		return narrow
	}
	return kronecker[E]{
		digit:    narrow,
		width:    productSlots(f.M),
		overflow: f.Pow(f.Element(f.P), uint64(f.M)),
	}
}

// asInteger is the half of a packing that all prime fields share: each element is one integer.
type asInteger[E lane.Symbol] struct{}

// narrowPrime packs a prime field that is too small to hold Garner's digits, of which there are at most three.
type narrowPrime[E lane.Symbol] struct {
	asInteger[E]
	p, reciprocal uint64
	places        []uint64
}

func (asInteger[E]) slots() int { return 1 }

func (asInteger[E]) split(w *lane.Work[E], p []E) ([]uint32, int) {
	rows := (w.Spec.Bits() + limbBits - 1) / limbBits
	limbs := w.TakeCounts(rows * len(p))
	for row := range rows {
		dst, word, shift := limbs[row*len(p):][:len(p)], row*limbBits/64, uint(row*limbBits)&63
		for i, x := range p {
			v := symbol.Low(x) >> shift
			if symbol.IsHuge[E]() {
				v = symbol.Limb(x, word)>>shift | symbol.Limb(x, word+1)<<(64-shift)
			}
			dst[i] = uint32(v) & (1<<limbBits - 1)
		}
	}
	return limbs, rows
}

// residues sets dst to the integers modulo p.
func (n narrowPrime[E]) residues(dst []E, digits []uint32, pitch int) {
	var places [3]uint64
	last := copy(places[:], n.places) - 1
	low, middle, high := digits[:len(dst)], digits[min(1, last)*pitch:][:len(dst)], digits[last*pitch:][:len(dst)]
	for i := range dst {
		sum := uint64(low[i]) + uint64(middle[i])*places[1] + uint64(high[i])*places[2]
		dst[i] = symbol.Of[E](loops.Barrett(sum, n.p, n.reciprocal))
	}
}

func (n narrowPrime[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	residues := w.Take(len(dst))
	n.residues(residues, digits, pitch)
	w.Sum(dst, dst, residues)
}

// widePrime packs a prime field in which Garner's digits are elements.
type widePrime[E lane.Symbol] struct {
	asInteger[E]
	places []E
}

func (p widePrime[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	if scratch.Size[E]() == 4 {
		w.Combine(dst, scratch.View[E](digits), 0, pitch, p.places)
		return
	}
	rows := w.Take(len(p.places) * min(len(dst), joinStrip))
	for from := 0; from < len(dst); from += joinStrip {
		part := dst[from:min(from+joinStrip, len(dst))]
		for j := range p.places {
			row := rows[j*len(part):][:len(part)]
			for i, digit := range digits[j*pitch+from:][:len(part)] {
				row[i] = symbol.Of[E](uint64(digit))
			}
		}
		w.Combine(part, rows, 0, len(part), p.places)
	}
}

// joinStrip is the most elements whose digits are widened to symbols at once. A huge prime has dozens of digits for
// each, so those of a whole product would take more memory than all else.
const joinStrip = 512

// productSlots is the room for the 2m−1 digits of a product.
func productSlots(m int) int { return 1 << bits.Len(uint(2*m-2)) }

// kronecker packs a narrow GF(p^m) by Kronecker's substitution. An element's m digits lie side by side in the
// polynomial of integers, with room for the 2m−1 digits of a product. join reduces those as low + x^m·high.
type kronecker[E lane.Symbol] struct {
	digit    narrowPrime[E]
	width    int
	overflow E // x^m
}

func (k kronecker[E]) slots() int { return k.width }

func (k kronecker[E]) split(w *lane.Work[E], p []E) ([]uint32, int) {
	limbs, base := w.TakeCounts(len(p)*k.width), uint32(k.digit.p)
	clear(limbs)
	for i, x := range p {
		for at, rest := i*k.width, uint32(symbol.Low(x)); rest > 0; at++ {
			rest, limbs[at] = rest/base, rest%base
		}
	}
	return limbs, 1
}

func (k kronecker[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	residues, low, high := w.Take(len(dst)*k.width), w.Take(len(dst)), w.Take(len(dst))
	k.digit.residues(residues, digits, pitch)
	number := func(digits []E) E {
		var n uint64
		for i := len(digits) - 1; i >= 0; i-- {
			n = n*k.digit.p + symbol.Low(digits[i])
		}
		return symbol.Of[E](n)
	}
	for i := range dst {
		own := residues[i*k.width:][:2*w.M-1]
		low[i], high[i] = number(own[:w.M]), number(own[w.M:])
	}
	w.Sum(dst, dst, low)
	w.MulAdd(dst, high, k.overflow)
}
