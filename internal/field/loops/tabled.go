package loops

import (
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// byteLoops serves GF(2^m) up to m = 8 from a full multiplication table.
type byteLoops[E symbol.Narrow] struct{ products *[256][256]uint8 }

func newByteLoops[E symbol.Narrow](t galois.Tables[E]) byteLoops[E] {
	products := new([256][256]uint8)
	for a, logA := range t.Log {
		for b, logB := range t.Log {
			products[a][b] = uint8(t.Exp[logA+logB])
		}
	}
	return byteLoops[E]{products}
}

// ByteProducts returns the multiplication table behind the loops of GF(2^m) for m ≤ 8, and nil for other loops.
func ByteProducts(loops Slices[uint8]) *[256][256]uint8 {
	tabled, _ := loops.(byteLoops[uint8])
	return tabled.products
}

func (l byteLoops[E]) MulAdd(dst, src []E, c E) {
	t := &l.products[uint8(c)]
	for ; len(src) >= 4 && len(dst) >= 4; dst, src = dst[4:], src[4:] {
		dst[0] ^= E(t[uint8(src[0])])
		dst[1] ^= E(t[uint8(src[1])])
		dst[2] ^= E(t[uint8(src[2])])
		dst[3] ^= E(t[uint8(src[3])])
	}
	for i, x := range src {
		dst[i] ^= E(t[uint8(x)])
	}
}

func (l byteLoops[E]) Scale(dst, src []E, c E) {
	t, dst := &l.products[uint8(c)], dst[:len(src)]
	for i, x := range src {
		dst[i] = E(t[uint8(x)])
	}
}

func (l byteLoops[E]) Product(dst, a, b []E) {
	dst, b = dst[:len(a)], b[:len(a)]
	for i, x := range a {
		dst[i] = E(l.products[uint8(b[i])][uint8(x)])
	}
}

// logLoops serves the odd prime powers by logarithms. The logarithm of 0 points into a run of zeros in the table of
// powers, so a product needs no branch.
type logLoops[E symbol.Narrow] struct{ galois.Tables[E] }

// MulAdd adds by Zech's logarithms: d + g^t = d·(1 + g^(t − log d)).
func (l *logLoops[E]) MulAdd(dst, src []E, c E) {
	if c == 0 {
		return
	}
	log, exp, dst := l.Log, l.Exp, dst[:len(src)]
	scaled, zech, order := exp[log[c]:], l.Zech[log[c]:], int32(len(l.Log)-1)
	for i, x := range src {
		if d := dst[i]; d != 0 && x != 0 {
			dst[i] = exp[log[d]+zech[log[x]-log[d]+order]]
		} else {
			dst[i] = d | scaled[log[x]]
		}
	}
}

func (l *logLoops[E]) Scale(dst, src []E, c E) {
	log, exp, dst := l.Log, l.Exp[l.Log[c]:], dst[:len(src)]
	for i, x := range src {
		dst[i] = exp[log[x]]
	}
}

func (l *logLoops[E]) Product(dst, a, b []E) {
	log, exp, dst, b := l.Log, l.Exp, dst[:len(a)], b[:len(a)]
	for i, x := range a {
		dst[i] = exp[log[x]+log[b[i]]]
	}
}

// binaryLogLoops is logLoops where addition is exclusive or.
type binaryLogLoops[E symbol.Narrow] struct{ logLoops[E] }

func (l *binaryLogLoops[E]) MulAdd(dst, src []E, c E) {
	log, exp, dst := l.Log, l.Exp[l.Log[c]:], dst[:len(src)]
	for i, x := range src {
		dst[i] ^= exp[log[x]]
	}
}
