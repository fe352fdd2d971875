package words

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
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
		if v < 1e8 {
			// Eight digits at once, less the leading zeros: no branch depends on the length.
			high := uint32(v) / 10000
			digits := uint64(digitsOf[high]) | uint64(digitsOf[uint32(v)-high*10000])<<32
			zeros := bits.TrailingZeros64(digits&0x0f0f0f0f0f0f0f0f|1<<56) / 8
			binary.LittleEndian.PutUint64(dst[at:], digits>>(8*zeros&63))
			at += 8 - zeros
		} else {
			at = len(strconv.AppendUint(dst[:at], v, 10))
		}
		dst[at] = separator
		at++
	}
	return dst[:at-min(1, len(symbols))]
}

// AppendRaw appends symbols of one or two bytes each, high byte first.
func AppendRaw(dst []byte, symbols []uint64, rawBytes int) []byte {
	for _, v := range symbols {
		if rawBytes == 2 {
			dst = append(dst, byte(v>>8))
		}
		dst = append(dst, byte(v))
	}
	return dst
}
