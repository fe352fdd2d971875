package trace

import (
	"github.com/rscover/rscover/internal/field/binary64"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A ring is the arithmetic of polynomials, and the memory that they live in.
//
// Every polynomial is followed by at least binary64.Padding zeros. The kernels
// run on into those, and leave them zero, so no operation has a tail to take apart.
type ring struct {
	scratch.Stack[uint64]
	field *binary64.Field
}

func (r *ring) clone(p []uint64) []uint64 { return append(r.Zeros(len(p))[:0], p...) }

func trim(p []uint64) []uint64 {
	for len(p) > 0 && p[len(p)-1] == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// monic divides p by its leading coefficient, in place.
func (r *ring) monic(p []uint64) []uint64 {
	if lead := p[len(p)-1]; lead != 1 {
		r.field.Mix(p, p, p, r.field.Inv(lead), 0)
	}
	return p
}

// cancel is a step of long division. It makes a[top] zero with a multiple of a monic g, and returns what a[top] was.
func (r *ring) cancel(a []uint64, top int, g []uint64) uint64 {
	window, c := a[top+1-len(g):top+1], a[top]
	r.field.Mix(window, window, g, 1, c)
	return c
}

// quotient divides a by a monic g that is no longer, and leaves the remainder in a.
func (r *ring) quotient(a, g []uint64) []uint64 {
	quotient := r.Zeros(len(a) - len(g) + 1)
	for i := len(quotient) - 1; i >= 0; i-- {
		quotient[i] = r.cancel(a, i+len(g)-1, g)
	}
	return quotient
}

// gcd returns the monic greatest common divisor of a and a shorter b, which is not zero. It uses both up.
func (r *ring) gcd(a, b []uint64) []uint64 {
	for len(b) > 1 {
		if len(a) == len(b)+1 {
			r.crossReduce(a, b)
		} else {
			r.quotient(a, r.monic(b))
		}
		a, b = b, trim(a[:len(b)-1])
	}
	if len(b) == 1 {
		b[0] = 1
		return b
	}
	return r.monic(a)
}

// crossReduce leaves in a a multiple of its remainder by b, which is one term shorter. It takes no inverse:
//
//	a ← lead(b)·a + lead(a)·x·b,   and then   a ← lead(b)·a + lead(a)·b
func (r *ring) crossReduce(a, b []uint64) {
	degree := len(b) - 1
	lead := b[degree]
	r.field.Mix(a[1:], a[1:], b, lead, a[degree+1])
	a[0] = r.field.Mul(a[0], lead)
	r.field.Mix(a[:degree+1], a, b, lead, a[degree])
}

// stripWidth is the number of columns that the kernels sum in their registers at once.
const stripWidth = 16

// A powerTable has some powers of x, modulo a polynomial, for its rows. It is stored in strips of stripWidth
// columns, a whole strip after the other, so that a sum of its rows reads the memory in order.
type powerTable struct {
	cells []uint64
	rows  int
}

// newPowerTable has x^(first + step·i) mod g in row i. g is monic, and first is at least its degree.
func (r *ring) newPowerTable(g []uint64, first, step, rows int) powerTable {
	degree, last := len(g)-1, first+step*(rows-1)
	strips := (degree + stripWidth - 1) / stripWidth
	t := powerTable{cells: r.Take(strips * rows * stripWidth), rows: rows}
	defer r.Release(r.Mark())
	// In the long division of x^last, what is left after each step is x^(last−e) times x^e mod g.
	dividend := r.Zeros(last + 1 + stripWidth)
	dividend[last] = 1
	for row, e := 0, degree; row < rows; e++ {
		r.cancel(dividend, last-e+degree, g)
		if e == first+step*row {
			for strip := range strips {
				*(*[stripWidth]uint64)(t.cells[(strip*rows+row)*stripWidth:]) =
					[stripWidth]uint64(dividend[last-e+strip*stripWidth:])
			}
			row++
		}
	}
	return t
}

// addTo adds Σ c[i]·row i to dst, which has as many terms as a row.
func (t powerTable) addTo(field *binary64.Field, dst, c []uint64) {
	for at := 0; at < len(dst); at += stripWidth {
		field.Combine(dst[at:min(at+stripWidth, len(dst))], t.cells[at*t.rows:], stripWidth, c)
	}
}
