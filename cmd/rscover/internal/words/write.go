package words

import (
	"encoding/binary"
	"math/bits"
	"slices"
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
			binary.LittleEndian.PutUint64(dst[at:], spell(v%1e8))
			at += 8
		default:
			at += putLeading(dst[at:], v/1e16)
			binary.LittleEndian.PutUint64(dst[at:], spell(v/1e8%1e8))
			binary.LittleEndian.PutUint64(dst[at+8:], spell(v%1e8))
			at += 16
		}
		dst[at] = separator
		at++
	}
	return dst[:at-min(1, len(symbols))]
}

// spell returns the eight digits of a number below 10^8.
func spell(v uint64) uint64 {
	return uint64(digitsOf[uint32(v)/10000]) | uint64(digitsOf[uint32(v)%10000])<<32
}

// putLeading writes them less the leading zeros, and counts them. No branch depends on their number.
func putLeading(dst []byte, v uint64) int {
	digits := spell(v)
	zeros := bits.TrailingZeros64(digits&0x0f0f0f0f0f0f0f0f|1<<56) / 8
	binary.LittleEndian.PutUint64(dst, digits>>(8*zeros&63))
	return 8 - zeros
}

// AppendHex appends symbols in hexadecimal, so many digits wide, with spaces between them.
func AppendHex(dst []byte, symbols []uint64, width int) []byte {
	for i, v := range symbols {
		if i > 0 {
			dst = append(dst, ' ')
		}
		for digit := width - 1; digit >= 0; digit-- {
			dst = append(dst, "0123456789abcdef"[v>>(4*digit)&15])
		}
	}
	return dst
}
