package huge

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file inverts modulo a prime, by Bernstein and Yang's division steps. They start from (δ, f, g) = (1, p, a), and
// end with g = 0 and f = ±1:
//
//	(δ, f, g) → (1−δ, g, (g−f)/2)             if δ > 0 and g is odd
//	(δ, f, g) → (1+δ, f, (g + (g mod 2)·f)/2)   otherwise
//
// A step depends only on δ and the lowest bit of g. So 30 steps are found from the lowest 30 bits of f and g, as a 2×2
// matrix. That is then applied to the whole numbers, and modulo p to their cofactors of a.

const (
	digitBits = 30 // so a few products of digits fit an int64
	digitMask = 1<<digitBits - 1
)

// signed is a number in base 2^digitBits, the lowest digit first. Only the top digit in use may be negative.
type signed [64*symbol.MaxLimbs/digitBits + 1]int32

type inverter[E symbol.Huge] struct {
	p       signed
	digits  int   // of p, and of room for a cofactor to grow by p with each matrix
	inverse int64 // 1/p modulo 2^digitBits
}

func newInverter[E symbol.Huge](p *big.Int) *inverter[E] {
	const room = 7
	limbs := symbol.AppendLimbs(nil, p, symbol.MaxLimbs)
	v := &inverter[E]{
		digits:  (p.BitLen()+room)/digitBits + 1,
		inverse: int64(galois.InverseMod64(limbs[0]) & digitMask),
	}
	v.p = v.split(limbs)
	return v
}

func (v *inverter[E]) split(limbs []uint64) (s signed) {
	for i := range v.digits {
		s[i] = int32(bitsAt(limbs, i*digitBits, digitBits))
	}
	return s
}

// A transition takes (f, g) to (u·f + v·g, q·f + r·g)/2^digitBits.
type transition struct{ u, v, q, r int64 }

// divisionSteps takes digitBits steps on the low bits of f and g, and returns the new eta and their matrix. eta is −δ,
// and f is odd.
func divisionSteps(eta int, f, g int64) (int, transition) {
	u, v, q, r := int64(1), int64(0), int64(0), int64(1)
	for left := digitBits; ; {
		zeros := bits.TrailingZeros64(uint64(g)|1<<(left&63)) & 63
		g >>= zeros
		u <<= zeros
		v <<= zeros
		eta -= zeros
		left -= zeros
		if left == 0 {
			return eta, transition{u: u, v: v, q: q, r: r}
		}
		if eta < 0 {
			eta = -eta
			f, g = g, -f
			u, q = q, -u
			v, r = r, -v
		}
		// Until the next swap, steps only add multiples of f. Modulo 64, 1/f is f·(2−f²).
		multiple := g * f * (f*f - 2) & (1<<(min(eta+1, left, 6)&63) - 1)
		g += multiple * f
		q += multiple * u
		r += multiple * v
	}
}

// apply replaces (a, b) by its image under the transition. Before the division it adds aMultiple·p and bMultiple·p,
// which the caller picks so that the division is exact.
func (t transition) apply(a, b, p []int32, aMultiple, bMultiple int64) {
	b, p = b[:len(a)], p[:len(a)]
	var aCarry, bCarry int64
	for i := range a {
		x, y, z := int64(a[i]), int64(b[i]), int64(p[i])
		aCarry += t.u*x + t.v*y + aMultiple*z
		bCarry += t.q*x + t.r*y + bMultiple*z
		if i > 0 {
			a[i-1], b[i-1] = int32(aCarry&digitMask), int32(bCarry&digitMask)
		}
		aCarry >>= digitBits
		bCarry >>= digitBits
	}
	a[len(a)-1], b[len(a)-1] = int32(aCarry), int32(bCarry)
}

// clearing returns the m of least size for which low + m·p is a multiple of 2^digitBits.
func (v *inverter[E]) clearing(low int64) int64 {
	return -low * v.inverse << (64 - digitBits) >> (64 - digitBits)
}

func (v *inverter[E]) invert(a E) (inverse E) {
	// f ≡ d·a and g ≡ e·a throughout. In the end g is 0, and f is ±1 unless a is 0.
	f, g, d, e := v.p, v.split(symbol.Limbs(&a)), signed{}, signed{1}
	n, length := v.digits, v.digits
	for eta := -1; g[0] != 0 || slices.ContainsFunc(g[:length], func(digit int32) bool { return digit != 0 }); {
		var t transition
		eta, t = divisionSteps(eta, int64(f[0]), int64(g[0]))
		t.apply(f[:length], g[:], v.p[:], 0, 0)
		d0, e0 := int64(d[0]), int64(e[0])
		t.apply(d[:n], e[:], v.p[:], v.clearing(t.u*d0+t.v*e0), v.clearing(t.q*d0+t.r*e0))
		// Top digits that hold only a sign move into the ones below.
		if top := length - 1; top > 0 && f[top] == f[top]>>31 && g[top] == g[top]>>31 {
			f[top-1] |= f[top] << digitBits
			g[top-1] |= g[top] << digitBits
			length--
		}
	}
	if f[length-1] < 0 {
		v.combine(&d, -1, 0)
	}
	for d[n-1] >= 0 {
		v.combine(&d, 1, -1)
	}
	for d[n-1] < 0 {
		v.combine(&d, 1, 1)
	}
	var limbs number
	for i, digit := range d[:n] {
		limb, shift := i*digitBits/64, i*digitBits%64
		limbs[limb] |= uint64(digit) << shift
		limbs[limb+1] |= uint64(digit) >> (64 - shift)
	}
	return symbol.FromLimbs[E](limbs[:])
}

// combine sets d = sign·d + multiple·p.
func (v *inverter[E]) combine(d *signed, sign, multiple int64) {
	var carry int64
	for i := range v.digits {
		carry += sign*int64(d[i]) + multiple*int64(v.p[i])
		d[i] = int32(carry & digitMask)
		carry >>= digitBits
	}
	d[v.digits-1] |= int32(carry) << digitBits
}

// bitsAt returns count bits of a number, from the bit with the index from on.
func bitsAt(limbs []uint64, from, count int) (v uint64) {
	if i := from / 64; i < len(limbs) {
		v = limbs[i] >> (from % 64)
		if i+1 < len(limbs) {
			v |= limbs[i+1] << (64 - from%64)
		}
	}
	return v & (1<<count - 1)
}
