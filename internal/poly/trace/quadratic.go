package trace

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/binary64"
)

// quadratics solves y² + y = k. The left side is linear over GF(2), so a solution is a linear function of k.
type quadratics struct {
	field     *binary64.Field
	solutions [maxBits]uint64 // what each bit of k adds to y
}

// newQuadratics brings the images of 1, x, x², … to reduced echelon form, and tracks the y of each.
// A k that has a solution is then the sum of those images whose leading bits it has.
func newQuadratics(field *binary64.Field) quadratics {
	q := quadratics{field: field}
	var images [maxBits]uint64 // by the leading bit
	for i := 1; i < field.M; i++ {
		y := uint64(1) << i
		image := field.Mul(y, y) ^ y
		for bit := range field.M {
			if image>>bit&1 == 1 {
				image, y = image^images[bit], y^q.solutions[bit]
			}
		}
		lead := bits.Len64(image) - 1
		for bit := range field.M {
			if images[bit]>>lead&1 == 1 {
				images[bit] ^= image
				q.solutions[bit] ^= y
			}
		}
		images[lead], q.solutions[lead] = image, y
	}
	return q
}

// appendRoots appends those of x² + b·x + c, for b ≠ 0: none or two. With x = b·y, it is y² + y = c/b².
func (q *quadratics) appendRoots(roots []uint64, b, c uint64) []uint64 {
	f := q.field
	k := f.Mul(c, f.Inv(f.Mul(b, b)))
	var y uint64
	for rest := k; rest != 0; rest &= rest - 1 {
		y ^= q.solutions[bits.TrailingZeros64(rest)]
	}
	if f.Mul(y, y)^y != k {
		return roots
	}
	x := f.Mul(b, y)
	return append(roots, x, x^b)
}
