package backend

import (
	"encoding/binary"
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
)

// A tabled is a field of at most 2^16 elements, whose kernels multiply by a constant through tables. Each method builds
// one kernel.Layout.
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

// nibbles holds 32 bytes for each constant c: c·i for i < 16, and then c·16i.
func (f tabled) nibbles() (table []byte) {
	for c := range uint64(256) {
		for i := range uint64(32) {
			table = append(table, byte(f.times(c, i%16<<(i/16*4))))
		}
	}
	return table
}

// constantPart returns the i-th of the 512 parts of a 16-bit constant: the 256 values of its low byte, and then those
// of its high byte. A constant's tables are the sum of those of its two parts.
func constantPart(i uint64) uint64 { return i % 256 << (i / 256 * 8) }

// nibblePlanes holds eight tables of 16 bytes for each part c. Table 2n + b has byte b of c·(i << 4n), for i < 16.
func (f tabled) nibblePlanes() (table []byte) {
	for part := range uint64(512) {
		for i := range uint64(128) {
			nibble, plane := i/32, i/16%2
			table = append(table, byte(f.times(constantPart(part), i%16<<(4*nibble))>>(8*plane)))
		}
	}
	return table
}

// products holds 128 bytes for each constant c: c·x for x < 128.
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

// bitMatrices holds the matrix of the product by each constant, and then those that the lane-by-lane product needs.
func (f tabled) bitMatrices() (table []byte) {
	for c := range uint64(256) {
		table = appendMatrix(table, func(x uint64) uint64 { return f.times(c, x) })
	}
	return f.appendIsomorphism(f.appendTwoPoints(table))
}

// aes is the field that GF2P8MULB multiplies in.
var aes = galois.Spec{Q: 256, P: 2, M: 8, Modulus: 0x11b}

// inAES returns the value of a polynomial over GF(2) at an element x of that field.
func inAES(polynomial, x uint64) (value uint64) {
	for bit := bits.Len64(polynomial) - 1; bit >= 0; bit-- {
		value = aes.Mul(value, x) ^ polynomial>>bit&1
	}
	return value
}

// appendIsomorphism appends the matrices of an isomorphism to AES's field and of its inverse, if this field has 256
// elements too. It takes x to a root of this field's modulus.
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

// appendTwoPoints appends three matrices with which GF2P8MULB multiplies under any modulus. A product of two symbols is
// a polynomial v of degree below 15, and that instruction gives its values at the elements x and x+1 of AES's field.
// Their minimal polynomials differ and have degree 8, so the two values determine v. The matrices take a symbol to its
// value at x+1, and each of the two values to its share of v mod this field's modulus.
func (f tabled) appendTwoPoints(table []byte) []byte {
	atSecond := func(polynomial uint64) uint64 { return inAES(polynomial, 3) }
	// Row i describes v = x^i: its two values in the low 16 bits, and its remainder above them. Gauss–Jordan
	// elimination turns the low bits into the identity, which leaves each bit's share of the remainder.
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

// bitMatrixGrid holds four matrices for each part c. They take a byte of x to a byte of c·x: low to low, high to high,
// high to low, and low to high.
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

// digitMatrices holds the matrix over GF(p) of each constant below Split, and then of each multiple of Split, each
// padded to whole cache lines. Column d of c's matrix is the digits of c·x^d. The columns go in groups of two, or in
// PowerWide of one. For each group and each row there is a 32-bit word, which holds that row's entries twice.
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
