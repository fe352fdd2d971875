package extension

import (
	"slices"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/scratch"
)

// This file builds the kernel.Extension of a field.

// A describer has what that takes: the field, its prime field's kernels, and the limbs in its lane.
type describer struct {
	*Packing
	prime *backend.Binding
	limbs int
}

func (d describer) symbolBytes() int { return 8 * d.limbs }
func (d describer) digitBytes() int  { return d.slot / 8 }

// power returns the bytes of the symbol factor·x^e.
func (d describer) power(e int, factor uint64) []byte {
	long, packed := make([]uint64, max(e+1, d.M)), make([]uint64, d.limbs)
	long[e] = factor
	d.Reduce(long, long)
	d.Pack(packed, long)
	return scratch.View[uint8](packed)
}

func (d describer) describe() *kernel.Extension {
	x := &kernel.Extension{Degree: d.M}
	overflow := d.power(d.M, d.prime.SumRadix)
	for at := range x.Overflow {
		within := at % d.symbolBytes()
		x.Overflow[at] = overflow[within]
		if digit := within / d.digitBytes(); 0 < digit && digit < d.M {
			x.Moved[at] = 0xff
		}
		for digit := range d.M {
			x.Spreads[digit][at] = d.spread(digit, at)
		}
	}
	var matrices []byte
	for digit := range d.M {
		matrix := d.matrix(digit)
		padding := make([]byte, -len(matrix)&(len(x.Overflow)-1))
		matrices = slices.Concat(matrices, matrix, padding)
		x.MatrixBytes, x.Pitch = len(matrix), len(matrix)+len(padding)
	}
	x.Matrices = scratch.Pointer(scratch.Clone(matrices))
	return x
}

// spread returns byte at of the shuffle that repeats a digit over its symbol. For symbols of 16 bytes the shuffle has
// an index in each byte, and otherwise in each 32-bit word.
func (d describer) spread(digit, at int) byte {
	source := digit*d.digitBytes() + at%d.digitBytes()
	switch {
	case d.symbolBytes() == 16:
		return byte(source)
	case at%4 == 0:
		return byte((at - at%d.symbolBytes() + source) / 4)
	}
	return 0
}

// matrix returns the columns of the product by x^power, as kernel.Extension.Matrices holds them.
func (d describer) matrix(power int) (columns []byte) {
	lifts := []uint64{d.prime.SumRadix}
	if d.slot == 64 {
		lifts = []uint64{d.prime.BatchRadix, galois.MulMod(d.prime.BatchRadix, 1<<32, d.P)}
	}
	for e := range d.M {
		for _, lift := range lifts {
			columns = append(columns, d.power(power+e, galois.MulMod(lift, d.prime.SumRadix, d.P))...)
		}
	}
	return columns
}
