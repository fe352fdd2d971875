package binary64

import (
	"math"

	"github.com/rscover/rscover/internal/field/galois"
)

// A wide is a sum of products, not reduced.
type wide struct{ high, low uint64 }

// plus adds a·b, by Karatsuba's three products of their halves.
func (w wide) plus(a, b uint64) wide {
	if a|b <= math.MaxUint32 {
		return wide{high: w.high, low: w.low ^ galois.CarrylessProduct(a, b)}
	}
	a0, a1, b0, b1 := a&math.MaxUint32, a>>32, b&math.MaxUint32, b>>32
	low, high := galois.CarrylessProduct(a0, b0), galois.CarrylessProduct(a1, b1)
	middle := galois.CarrylessProduct(a0^a1, b0^b1) ^ low ^ high
	return wide{high: w.high ^ high ^ middle>>32, low: w.low ^ low ^ middle<<32}
}

// plain is the Go twin of the kernels. It reduces by tables, as a carry-less product is slow in Go.
type plain struct {
	m        uint
	overflow [8][256]uint64 // [i][b] is b·x^(m+8i), reduced
}

func newPlain(modulus uint64, m int) *plain {
	p := &plain{m: uint(m)}
	power := uint64(1) << (m - 1)
	for bit := range m {
		power = power<<1 ^ modulus*(power>>(m-1))
		row, step := &p.overflow[bit/8], 1<<(bit%8)
		for b := range step {
			row[step+b] = row[b] ^ power
		}
	}
	return p
}

func (p *plain) reduce(w wide) uint64 {
	remainder := w.low & (1<<p.m - 1)
	for i, top := 0, w.high<<(64-p.m)|w.low>>p.m; top != 0; i, top = i+1, top>>8 {
		remainder ^= p.overflow[i][uint8(top)]
	}
	return remainder
}

func (p *plain) square(dst, src []uint64) {
	for i, x := range src {
		dst[i] = p.reduce(wide{}.plus(x, x))
	}
}

func (p *plain) mix(dst, a, b []uint64, c, d uint64) {
	for i := range dst {
		sum := wide{low: a[i]}
		if c != 1 {
			sum = wide{}.plus(a[i], c)
		}
		dst[i] = p.reduce(sum.plus(b[i], d))
	}
}

func (p *plain) combine(dst, rows []uint64, stride int, c []uint64) {
	for i := range dst {
		var sum wide
		for j, coefficient := range c {
			sum = sum.plus(rows[j*stride+i], coefficient)
		}
		dst[i] ^= p.reduce(sum)
	}
}
