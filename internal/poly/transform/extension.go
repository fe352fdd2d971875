package transform

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/extension"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/symbol"
)

// longKronecker is kronecker for the odd prime powers past 2^16, whose digits may have more than limbBits bits.
type longKronecker[E lane.Symbol] struct {
	packing *extension.Packing
	places  []uint64
}

func newLongKronecker[E lane.Symbol](f *lane.Field[E], places []E) packing[E] {
	k := longKronecker[E]{packing: f.Packing}
	for _, place := range places {
		k.places = append(k.places, symbol.Low(place))
	}
	return k
}

func (k longKronecker[E]) slots() int { return productSlots(k.packing.M) }

func (k longKronecker[E]) split(w *lane.Work[E], p []E) ([]uint32, int) {
	var digits [galois.MaxDigits]uint64
	rows, width := (bits.Len64(k.packing.P)+limbBits-1)/limbBits, k.slots()
	limbs := w.TakeCounts(rows * len(p) * width)
	clear(limbs)
	for i := range p {
		k.packing.Unpack(digits[:], symbol.Limbs(&p[i]))
		for row := range rows {
			for d, digit := range digits[:k.packing.M] {
				limbs[(row*len(p)+i)*width+d] = uint32(digit>>(row*limbBits)) & (1<<limbBits - 1)
			}
		}
	}
	return limbs, rows
}

func (k longKronecker[E]) join(w *lane.Work[E], dst []E, digits []uint32, pitch int) {
	var memory [2 * galois.MaxDigits]uint64
	product, elements := memory[:2*k.packing.M-1], w.Take(len(dst))
	for i := range elements {
		for d := range product {
			var high, low uint64
			for j, place := range k.places {
				top, bottom := bits.Mul64(uint64(digits[j*pitch+i*k.slots()+d]), place)
				low, bottom = bits.Add64(low, bottom, 0)
				high += top + bottom
			}
			product[d] = bits.Rem64(high, low, k.packing.P)
		}
		k.packing.Reduce(product, product)
		k.packing.Pack(symbol.Limbs(&elements[i]), product)
	}
	w.Sum(dst, dst, elements)
}
