package backend

import (
	"encoding/binary"
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
)

// A tabled is a field that is small enough for a table of each constant.
type tabled struct {
	galois.Spec
	*Binding
	times func(a, b uint64) uint64
}

var layouts = map[kernel.Layout]func(tabled) []byte{
	kernel.Nibbles:       tabled.nibbles,
	kernel.NibblePlanes:  tabled.nibblePlanes,
	kernel.Products:      tabled.products,
	kernel.BitMatrices:   tabled.bitMatrices,
	kernel.BitMatrixGrid: tabled.bitMatrixGrid,
	kernel.DigitMatrices: tabled.digitMatrices,
}

func (f tabled) nibbles() (table []byte) {
	for c := range uint64(256) {
		for i := range uint64(32) {
			table = append(table, byte(f.times(c, i%16<<(i/16*4))))
		}
	}
	return table
}

// constantPart returns the constants that are one low byte, and then those that are one high byte.
func constantPart(i uint64) uint64 { return i % 256 << (i / 256 * 8) }

// nibblePlanes holds, for each of a symbol's four nibbles, the low and then the high bytes of the products.
func (f tabled) nibblePlanes() (table []byte) {
	for part := range uint64(512) {
		for i := range uint64(128) {
			nibble, plane := i/32, i/16%2
			table = append(table, byte(f.times(constantPart(part), i%16<<(4*nibble))>>(8*plane)))
		}
	}
	return table
}

func (f tabled) products() (table []byte) {
	for c := range uint64(256) {
		for x := range uint64(128) {
			table = append(table, byte(f.times(c, x)))
		}
	}
	return table
}

// appendMatrix appends a linear map of bytes as GF2P8AFFINEQB takes it: byte 7−i selects the bits that sum to bit i.
func appendMatrix(table []byte, image func(x uint64) uint64) []byte {
	var matrix [8]byte
	for from := range 8 {
		column := image(1 << from)
		for to := range 8 {
			matrix[7-to] |= byte(column>>to&1) << from
		}
	}
	return append(table, matrix[:]...)
}

// bitMatrices ends with the matrices of the lane-by-lane product.
func (f tabled) bitMatrices() (table []byte) {
	for c := range uint64(256) {
		table = appendMatrix(table, func(x uint64) uint64 { return f.times(c, x) })
	}
	return f.appendIsomorphism(f.appendTwoPoints(table))
}

// aes is the field that GF2P8MULB multiplies in.
var aes = galois.Spec{Q: 256, P: 2, M: 8, Modulus: 0x11b}

// inAES returns the value there of a polynomial over GF(2).
func inAES(polynomial, x uint64) (value uint64) {
	for bit := bits.Len64(polynomial) - 1; bit >= 0; bit-- {
		value = aes.Mul(value, x) ^ polynomial>>bit&1
	}
	return value
}

// appendIsomorphism appends the maps to AES's field and back, if this one has 256 elements too.
func (f tabled) appendIsomorphism(table []byte) []byte {
	if f.M != aes.M {
		return table
	}
	root := uint64(2)
	for inAES(f.Modulus, root) != 0 {
		root++
	}
	var back [256]uint64
	for x := range aes.Q {
		back[inAES(x, root)] = x
	}
	table = appendMatrix(table, func(x uint64) uint64 { return inAES(x, root) })
	return appendMatrix(table, func(x uint64) uint64 { return back[x] })
}

// appendTwoPoints appends the three maps of a product that is taken at two points of AES's field.
func (f tabled) appendTwoPoints(table []byte) []byte {
	// There x and x+1 have different minimal polynomials, both of degree 8.
	atSecond := func(polynomial uint64) uint64 { return inAES(polynomial, 3) }
	// Gauss–Jordan on the powers of x: the two values in the low 16 bits, and the remainder above them.
	var rows [16]uint64
	for i := range rows {
		power := uint64(1) << i
		rows[i] = galois.BinaryRemainder(power, aes.Modulus) | atSecond(power)<<8 | galois.BinaryRemainder(power,
			max(f.Modulus, f.Q))<<16
	}
	for bit := range rows {
		for i := bit + 1; rows[bit]>>bit&1 == 0; i++ {
			rows[bit], rows[i] = rows[i], rows[bit]
		}
		for i := range rows {
			if i != bit && rows[i]>>bit&1 == 1 {
				rows[i] ^= rows[bit]
			}
		}
	}
	table = appendMatrix(table, atSecond)
	for _, point := range [][]uint64{rows[:8], rows[8:]} {
		table = appendMatrix(table, func(x uint64) uint64 { return point[bits.TrailingZeros64(x)] >> 16 })
	}
	return table
}

// bitMatrixGrid holds the maps from the low byte to the low, high to high, high to low, and low to high.
func (f tabled) bitMatrixGrid() (table []byte) {
	for part := range uint64(512) {
		for _, shifts := range [4]struct{ from, to int }{{0, 0}, {8, 8}, {8, 0}, {0, 8}} {
			table = appendMatrix(table, func(x uint64) uint64 {
				return f.times(constantPart(part), x<<shifts.from) >> shifts.to
			})
		}
	}
	return table
}

// digitMatrices holds the constants below Split, and then its multiples, each padded to cache
// lines. A 32-bit word holds one row's entries in one group of columns, twice.
func (f tabled) digitMatrices() (table []byte) {
	columns := 2
	if f.Binding.Kind == kernel.PowerWide {
		columns = 1
	}
	split := f.Constants.Split
	for i := range split + f.Q/split {
		c := i
		if i >= split {
			c = (i - split) * split
		}
		for weight, column := uint64(1), 0; column < f.Planes; column += columns {
			var images [2]uint64
			for j := range columns {
				images[j] = f.times(c, weight)
				weight *= f.P
			}
			for range f.Planes {
				entries := uint32(images[0]%f.P | images[1]%f.P<<8)
				table = binary.LittleEndian.AppendUint32(table, entries<<16|entries)
				images = [2]uint64{images[0] / f.P, images[1] / f.P}
			}
		}
		table = append(table, make([]byte, -len(table)&63)...)
	}
	return table
}
