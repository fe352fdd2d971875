package loops

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// carrylessLoops serves GF(2^m) for 17 ≤ m ≤ 32.
type carrylessLoops[E symbol.Narrow] struct {
	modulus  uint64
	m        uint
	overflow [4][256]uint32 // [i][b] is b·x^(m+8i), reduced
}

func newCarrylessLoops[E symbol.Narrow](s galois.Spec) *carrylessLoops[E] {
	l := &carrylessLoops[E]{modulus: s.Modulus, m: uint(s.M)}
	for i := range l.overflow {
		for b := range l.overflow[i] {
			l.overflow[i][b] = uint32(galois.BinaryRemainder(uint64(b)<<(8*i+s.M), s.Modulus))
		}
	}
	return l
}

func (l *carrylessLoops[E]) reduce(v uint64) E {
	high, t := v>>l.m, &l.overflow
	low := v ^ high<<l.m
	return E(low) ^ E(t[0][uint8(high)]^t[1][uint8(high>>8)]^t[2][uint8(high>>16)]^t[3][uint8(high>>24)])
}

func (l *carrylessLoops[E]) Mul(a, b E) E {
	return l.reduce(galois.CarrylessProduct(uint64(a), uint64(b)))
}

func (l *carrylessLoops[E]) Invert(a E) E { return E(galois.BinaryInverse(uint64(a), l.modulus)) }

func (l *carrylessLoops[E]) MulAdd(dst, src []E, c E) {
	dst = dst[:len(src)]
	if len(src) < 16 {
		for i, x := range src {
			dst[i] ^= l.Mul(x, c)
		}
		return
	}
	// t[i][v] is c·v·x^(4i), so a product is a look-up for each of a symbol's eight nibbles.
	var t [8][16]uint32
	for bit, multiple := 0, uint64(c); bit < 32; bit++ {
		row, step := &t[bit/4], 1<<(bit%4)
		for v := range step {
			row[step+v] = row[v] ^ uint32(multiple)
		}
		multiple = multiple<<1 ^ l.modulus*(multiple>>(l.m-1))
	}
	for i, x := range src {
		v := uint32(x)
		dst[i] ^= E(t[0][v&15] ^ t[1][v>>4&15] ^ t[2][v>>8&15] ^ t[3][v>>12&15] ^ t[4][v>>16&15] ^ t[5][v>>20&15] ^
			t[6][v>>24&15] ^ t[7][v>>28])
	}
}

func (l *carrylessLoops[E]) Scale(dst, src []E, c E) {
	for i, x := range src {
		dst[i] = l.Mul(x, c)
	}
}

func (l *carrylessLoops[E]) Product(dst, a, b []E) {
	for i, x := range a {
		dst[i] = l.Mul(x, b[i])
	}
}
