package transform

import (
	"math"
	"math/bits"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/loops"
	"github.com/rscover/rscover/internal/field/scratch"
)

// newPacking takes the places of Garner's digits, modulo the characteristic.
func newPacking[E lane.Symbol](f *lane.Field[E], places []uint64) packing[E] {
	narrow := narrowPrime[E]{p: f.P, reciprocal: math.MaxUint64 / f.P, places: places}
	switch {
	case f.M > 1:
		return kronecker[E]{digit: narrow, width: 1 << bits.Len(uint(2*f.M-2)), overflow: f.Pow(E(f.P), uint64(f.M))}
	case f.P > helperPrimes[len(places)-1]:
		return widePrime[E]{narrowPrime: narrow, elements: f.Pack(places)}
	}
	return narrow
}

// narrowPrime packs a prime field that is too small to hold Garner's digits, of which there are at most three.
type narrowPrime[E lane.Symbol] struct {
	p, reciprocal uint64
	places        []uint64
}

func (narrowPrime[E]) slots() int { return 1 }

func (n narrowPrime[E]) split(w *lane.Work[E], p []E) ([]uint32, int) {
	rows := (bits.Len64(n.p) + limbBits - 1) / limbBits
	limbs := w.TakeCounts(rows * len(p))
	for row := range rows {
		dst, shift := limbs[row*len(p):][:len(p)], uint(row*limbBits)&63
		for i, x := range p {
			dst[i] = uint32(uint64(x)>>shift) & (1<<limbBits - 1)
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
		dst[i] = E(loops.Barrett(sum, n.p, n.reciprocal))
	}
}

func (n narrowPrime[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	residues := w.Take(len(dst))
	n.residues(residues, digits, pitch)
	w.Sum(dst, dst, residues)
}

// widePrime packs a prime field in which Garner's digits are elements.
type widePrime[E lane.Symbol] struct {
	narrowPrime[E]
	elements []E // the places
}

func (p widePrime[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	if scratch.Size[E]() == 4 {
		w.Combine(dst, scratch.View[E](digits), 0, pitch, p.elements)
		return
	}
	rows := w.Take(len(p.elements) * len(dst))
	for j := range p.elements {
		row := rows[j*len(dst):][:len(dst)]
		for i, digit := range digits[j*pitch:][:len(dst)] {
			row[i] = E(digit)
		}
	}
	w.Combine(dst, rows, 0, len(dst), p.elements)
}

// kronecker packs GF(p^m): an element's digits lie side by side, with room for the 2m−1 of a product.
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
		for at, rest := i*k.width, uint32(x); rest > 0; at++ {
			rest, limbs[at] = rest/base, rest%base
		}
	}
	return limbs, 1
}

func (k kronecker[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	residues, low, high := w.Take(len(dst)*k.width), w.Take(len(dst)), w.Take(len(dst))
	k.digit.residues(residues, digits, pitch)
	number := func(digits []E) (n E) {
		for i := len(digits) - 1; i >= 0; i-- {
			n = n*E(k.digit.p) + digits[i]
		}
		return n
	}
	for i := range dst {
		own := residues[i*k.width:][:2*w.M-1]
		low[i], high[i] = number(own[:w.M]), number(own[w.M:])
	}
	w.Sum(dst, dst, low)
	w.MulAdd(dst, high, k.overflow)
}
