package words

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/symbol"
)

// digitsOf holds the decimal digits of each number below 10,000, the first in the low byte, with zeros in front.
var digitsOf = func() (table [10000]uint32) {
	for v := range table {
		table[v] = uint32(v/1000|v/100%10<<8|v/10%10<<16|v%10<<24) | 0x30303030
	}
	return table
}()

// AppendText appends symbols in decimal, with a separator between them.
func AppendText(dst []byte, symbols []uint64, separator byte) []byte {
	const widest = 21
	at := len(dst)
	dst = slices.Grow(dst, widest*len(symbols))
	dst = dst[:cap(dst)]
	for _, v := range symbols {
		switch {
		case v < 1e8:
			at += putLeading(dst[at:], v)
		case v < 1e16:
			at += putLeading(dst[at:], v/1e8)
			binary.LittleEndian.PutUint64(dst[at:], decimalBytes(v%1e8))
			at += 8
		default:
			at += putLeading(dst[at:], v/1e16)
			binary.LittleEndian.PutUint64(dst[at:], decimalBytes(v/1e8%1e8))
			binary.LittleEndian.PutUint64(dst[at+8:], decimalBytes(v%1e8))
			at += 16
		}
		dst[at] = separator
		at++
	}
	return dst[:at-min(1, len(symbols))]
}

// decimalBytes returns the eight digits of a number below 10^8 as text, the first in the low byte.
func decimalBytes(v uint64) uint64 {
	return uint64(digitsOf[uint32(v)/10000]) | uint64(digitsOf[uint32(v)%10000])<<32
}

// putLeading writes a number below 10^8 without leading zeros, and returns its length. No branch depends on that.
func putLeading(dst []byte, v uint64) int {
	digits := decimalBytes(v)
	zeros := bits.TrailingZeros64(digits&0x0f0f0f0f0f0f0f0f|1<<56) / 8
	binary.LittleEndian.PutUint64(dst, digits>>(8*zeros&63))
	return 8 - zeros
}

// AppendDecimal is AppendText for symbols of any number of limbs.
func (a Alphabet) AppendDecimal(dst []byte, symbols []uint64, separator byte) []byte {
	if a.digits != nil {
		return a.appendDigits(dst, symbols, separator)
	}
	if a.Limbs() == 1 {
		return AppendText(dst, symbols, separator)
	}
	// Room for all at once, as a long word would be copied many times on its way to its size.
	widest := a.Bits()*31/100 + 2 // a bit is 0.301 digits
	dst = slices.Grow(dst, len(symbols)/a.Limbs()*widest)
	for limbs := range slices.Chunk(symbols, a.Limbs()) {
		dst = append(appendLimbs(dst, limbs), separator)
	}
	return dst[:len(dst)-min(1, len(symbols))]
}

// appendDigits puts each symbol in brackets.
func (a Alphabet) appendDigits(dst []byte, symbols []uint64, separator byte) []byte {
	for own := range slices.Chunk(a.Cells(symbols), a.digits.count) {
		dst = append(AppendText(append(dst, '['), own, separator), ']', separator)
	}
	return dst[:len(dst)-min(1, len(symbols))]
}

// appendLimbs divides by 10^19 until one limb is left, and prints the remainders after that.
func appendLimbs(dst []byte, limbs []uint64) []byte {
	var rest, groups [symbol.MaxLimbs + 1]uint64
	top, count := copy(rest[:], limbs)-1, 0
	for ; top > 0; count++ {
		for top > 0 && rest[top] == 0 {
			top--
		}
		if top == 0 {
			break
		}
		var remainder uint64
		for i := top; i >= 0; i-- {
			rest[i], remainder = divideBy1e19(remainder, rest[i])
		}
		groups[count] = remainder
	}
	dst = AppendText(dst, rest[:1], 0)
	for _, group := range slices.Backward(groups[:count]) {
		high := digitsOf[group/1e16]
		dst = append(dst, byte(high>>8), byte(high>>16), byte(high>>24))
		dst = binary.LittleEndian.AppendUint64(dst, decimalBytes(group/1e8%1e8))
		dst = binary.LittleEndian.AppendUint64(dst, decimalBytes(group%1e8))
	}
	return dst
}

// divideBy1e19 is bits.Div64, by Möller and Granlund's product with the reciprocal.
func divideBy1e19(high, low uint64) (quotient, remainder uint64) {
	const divisor, reciprocal = 1e19, (1<<128-1)/10_000_000_000_000_000_000 - 1<<64
	quotient, fraction := bits.Mul64(high, reciprocal)
	fraction, carry := bits.Add64(fraction, low, 0)
	quotient += high + carry + 1
	remainder = low - quotient*divisor
	_, over := bits.Sub64(fraction, remainder, 0)
	quotient -= over
	remainder += divisor & -over
	if remainder >= divisor {
		return quotient + 1, remainder - divisor
	}
	return quotient, remainder
}

// AppendHex appends symbols in hexadecimal, of one width, with spaces between them.
func (a Alphabet) AppendHex(dst []byte, symbols []uint64) []byte {
	symbols = a.Cells(symbols)
	a, _ = a.Cell()
	width := a.HexWidth()
	for limbs := range slices.Chunk(symbols, a.Limbs()) {
		for digit := width - 1; digit >= 0; digit-- {
			dst = append(dst, "0123456789abcdef"[limbs[digit/16]>>(digit%16*4)&15])
		}
		copy(dst[len(dst)-width:], a.turned(dst[len(dst)-width:]))
		dst = append(dst, ' ')
	}
	return dst[:len(dst)-min(1, len(symbols))]
}
