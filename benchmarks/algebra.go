package benchmarks

import "github.com/rscover/rscover/gf"

// An algebraJob is one small call, as the author of another design makes it.
type algebraJob byte

// The jobs, with what their arguments a and b hold.
const (
	hornerJob      algebraJob = 'h' // a polynomial and points; it is evaluated by scalars
	evaluateJob    algebraJob = 'e' // a polynomial and points
	interpolateJob algebraJob = 'i' // points and values
	gcdJob         algebraJob = 'g' // two polynomials
	rankJob        algebraJob = 'k' // the rows of a square matrix, end to end, and one of them
	rootsJob       algebraJob = 'r' // a polynomial, and its roots
)

// An algebraPeer is another implementation of some of those.
type algebraPeer struct {
	name   string
	serves func(job algebraJob, field *gf.Field) bool
	// run does a job so many times, and returns its result. Roots may be in any order.
	run func(job algebraJob, field *gf.Field, a, b []uint64, calls int) []uint64
}

var algebraPeers = []algebraPeer{ownTable}

// ownTable is Horner's rule on the table of products that a user would write.
var ownTable = algebraPeer{
	name:   "table",
	serves: func(job algebraJob, field *gf.Field) bool { return job == hornerJob && field.Order() == 256 },
	run: func(_ algebraJob, field *gf.Field, f, points []uint64, calls int) []uint64 {
		products := new([256][256]uint8)
		for i := range 1 << 16 {
			products[i>>8][i&255] = uint8(field.Mul(uint64(i>>8), uint64(i&255)))
		}
		values := make([]uint64, len(points))
		for range calls {
			for i, x := range points {
				var value uint8
				for j := len(f) - 1; j >= 0; j-- {
					value = products[uint8(x)][value] ^ uint8(f[j])
				}
				values[i] = uint64(value)
			}
		}
		return values
	},
}
