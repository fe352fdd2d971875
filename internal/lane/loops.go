package lane

import (
	"math"
	"math/bits"
)

// loops is the pure-Go slice arithmetic of one kind of field. All slices in a
// call have one length, and dst may be a source. The loops run upwards, so a
// source may also start later in the same memory.
type loops[E Symbol] interface {
	mulAdd(dst, src []E, c E)
	scale(dst, src []E, c E)
	mul(dst, a, b []E)
}

// byteLoops serves GF(2^m) up to m = 8 from a full multiplication table.
type byteLoops[E Symbol] struct{ products *[256][256]uint8 }

func newByteLoops[E Symbol](f *Field[E]) byteLoops[E] {
	products := new([256][256]uint8)
	for a := range f.Q {
		for b := range f.Q {
			products[a][b] = uint8(f.Mul(E(a), E(b)))
		}
	}
	return byteLoops[E]{products}
}

func (l byteLoops[E]) mulAdd(dst, src []E, c E) {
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

func (l byteLoops[E]) scale(dst, src []E, c E) {
	t, dst := &l.products[uint8(c)], dst[:len(src)]
	for i, x := range src {
		dst[i] = E(t[uint8(x)])
	}
}

func (l byteLoops[E]) mul(dst, a, b []E) {
	dst, b = dst[:len(a)], b[:len(a)]
	for i, x := range a {
		dst[i] = E(l.products[uint8(b[i])][uint8(x)])
	}
}

// logLoops serves the odd prime powers.
type logLoops[E Symbol] struct{ f *Field[E] }

// mulAdd adds by Zech's logarithms: d + g^t = d·(1 + g^(t − log d)).
func (l logLoops[E]) mulAdd(dst, src []E, c E) {
	if c == 0 {
		return
	}
	log, exp, dst := l.f.log, l.f.exp, dst[:len(src)]
	scaled, zech, order := exp[log[c]:], l.f.zech[log[c]:], int32(l.f.Q-1)
	for i, x := range src {
		if d := dst[i]; d != 0 && x != 0 {
			dst[i] = exp[log[d]+zech[log[x]-log[d]+order]]
		} else {
			dst[i] = d | scaled[log[x]]
		}
	}
}

func (l logLoops[E]) scale(dst, src []E, c E) {
	log, exp, dst := l.f.log, l.f.exp[l.f.log[c]:], dst[:len(src)]
	for i, x := range src {
		dst[i] = exp[log[x]]
	}
}

func (l logLoops[E]) mul(dst, a, b []E) {
	log, exp, dst, b := l.f.log, l.f.exp, dst[:len(a)], b[:len(a)]
	for i, x := range a {
		dst[i] = exp[log[x]+log[b[i]]]
	}
}

// binaryLogLoops is logLoops where addition is exclusive or.
type binaryLogLoops[E Symbol] struct{ logLoops[E] }

func (l binaryLogLoops[E]) mulAdd(dst, src []E, c E) {
	log, exp, dst := l.f.log, l.f.exp[l.f.log[c]:], dst[:len(src)]
	for i, x := range src {
		dst[i] ^= exp[log[x]]
	}
}

// barrettLoops serves the odd primes below 2^32.
type barrettLoops[E Symbol] struct {
	p          uint64
	reciprocal uint64 // ⌊2^64/p⌋
}

func newBarrettLoops[E Symbol](p uint64) barrettLoops[E] {
	return barrettLoops[E]{p, math.MaxUint64 / p}
}

// barrett reduces any v: the estimated quotient is low by at most one.
func barrett(v, p, reciprocal uint64) uint64 {
	quotient, _ := bits.Mul64(v, reciprocal)
	v -= quotient * p
	return min(v, v-p)
}

func (l barrettLoops[E]) product(a, b E) E { return E(barrett(uint64(a)*uint64(b), l.p, l.reciprocal)) }
func (l barrettLoops[E]) invert(a E) E     { return E(inverseMod(uint64(a), l.p)) }

func (l barrettLoops[E]) mulAdd(dst, src []E, c E) {
	dst = dst[:len(src)]
	if l.p < 1<<21 {
		// v = d + c·x is below p², so v/p as a 64-bit fraction is precise enough
		// for its product with p to be the exact remainder.
		for i, x := range src {
			r, _ := bits.Mul64((uint64(dst[i])+uint64(x)*uint64(c))*(l.reciprocal+1), l.p)
			dst[i] = E(r)
		}
		return
	}
	for i, x := range src {
		dst[i] = E(barrett(uint64(dst[i])+uint64(x)*uint64(c), l.p, l.reciprocal))
	}
}

func (l barrettLoops[E]) scale(dst, src []E, c E) {
	dst = dst[:len(src)]
	for i, x := range src {
		dst[i] = E(barrett(uint64(x)*uint64(c), l.p, l.reciprocal))
	}
}

func (l barrettLoops[E]) mul(dst, a, b []E) {
	dst, b = dst[:len(a)], b[:len(a)]
	for i, x := range a {
		dst[i] = E(barrett(uint64(x)*uint64(b[i]), l.p, l.reciprocal))
	}
}

// montgomeryLoops serves the primes above 2^32. Symbols stay in their plain
// form: one factor of each product is raised by R = 2^64 first.
type montgomeryLoops[E Symbol] struct {
	p, inverse, radixSquared uint64
}

func newMontgomeryLoops[E Symbol](p uint64) *montgomeryLoops[E] {
	radix := -p % p
	return &montgomeryLoops[E]{p, inverseMod64(p), mulMod(radix, radix, p)}
}

// redc returns a·b/R. The caller passes b/p mod R, which a constant b shares
// among all its products.
func redc(a, b, ratio, p uint64) uint64 {
	hi, _ := bits.Mul64(a, b)
	multiple, _ := bits.Mul64(a*ratio, p)
	return subMod(hi, multiple, p)
}

func (l *montgomeryLoops[E]) raise(c E) (raised, ratio uint64) {
	raised = redc(uint64(c), l.radixSquared, l.radixSquared*l.inverse, l.p)
	return raised, raised * l.inverse
}

func (l *montgomeryLoops[E]) product(a, b E) E {
	raised, ratio := l.raise(b)
	return E(redc(uint64(a), raised, ratio, l.p))
}

func (l *montgomeryLoops[E]) invert(a E) E { return E(inverseMod(uint64(a), l.p)) }

func (l *montgomeryLoops[E]) mulAdd(dst, src []E, c E) {
	p, dst := l.p, dst[:len(src)]
	raised, ratio := l.raise(E(subMod(0, uint64(c), p)))
	for i, x := range src {
		dst[i] = E(subMod(uint64(dst[i]), redc(uint64(x), raised, ratio, p), p))
	}
}

func (l *montgomeryLoops[E]) scale(dst, src []E, c E) {
	p, dst := l.p, dst[:len(src)]
	raised, ratio := l.raise(c)
	for i, x := range src {
		dst[i] = E(redc(uint64(x), raised, ratio, p))
	}
}

func (l *montgomeryLoops[E]) mul(dst, a, b []E) {
	p, inverse, square, dst, b := l.p, l.inverse, l.radixSquared, dst[:len(a)], b[:len(a)]
	ratio := square * inverse
	for i, x := range a {
		raised := redc(uint64(b[i]), square, ratio, p)
		dst[i] = E(redc(uint64(x), raised, raised*inverse, p))
	}
}

// carrylessLoops serves GF(2^m) for 17 ≤ m ≤ 32.
type carrylessLoops[E Symbol] struct {
	modulus  uint64
	m        uint
	overflow [4][256]uint32 // byte i of a product's high part, reduced
}

func newCarrylessLoops[E Symbol](s Spec) *carrylessLoops[E] {
	l := &carrylessLoops[E]{modulus: s.Modulus, m: uint(s.M)}
	for i := range l.overflow {
		for b := range l.overflow[i] {
			l.overflow[i][b] = uint32(binaryRemainder(uint64(b)<<(8*i+s.M), s.Modulus))
		}
	}
	return l
}

func (l *carrylessLoops[E]) reduce(v uint64) E {
	h := v >> l.m
	return E(v^h<<l.m) ^ E(l.overflow[0][uint8(h)]^l.overflow[1][uint8(h>>8)]^l.overflow[2][uint8(h>>16)]^l.overflow[3][uint8(h>>24)])
}

func (l *carrylessLoops[E]) product(a, b E) E {
	return l.reduce(carrylessProduct(uint64(a), uint64(b)))
}

func (l *carrylessLoops[E]) invert(a E) E { return E(binaryInverse(uint64(a), l.modulus)) }

func (l *carrylessLoops[E]) mulAdd(dst, src []E, c E) {
	if dst = dst[:len(src)]; len(src) < 16 {
		for i, x := range src {
			dst[i] ^= l.product(x, c)
		}
		return
	}
	// c times each value of each of a symbol's eight nibbles.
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
		dst[i] ^= E(t[0][v&15] ^ t[1][v>>4&15] ^ t[2][v>>8&15] ^ t[3][v>>12&15] ^ t[4][v>>16&15] ^ t[5][v>>20&15] ^ t[6][v>>24&15] ^ t[7][v>>28])
	}
}

func (l *carrylessLoops[E]) scale(dst, src []E, c E) {
	for i, x := range src {
		dst[i] = l.product(x, c)
	}
}

func (l *carrylessLoops[E]) mul(dst, a, b []E) {
	for i, x := range a {
		dst[i] = l.product(x, b[i])
	}
}
