// Package benchmarks compares rscover's back ends and methods with each other, with
// the reference and with other libraries. It is a module of its own, so that users
// of rscover never download the peers.
//
// Sub-benchmarks are named key=value, and the thing compared is always impl:
//
//	go test -bench . -count 6 | tee new.txt
//	go tool benchstat -col /impl new.txt
//
// The tag "peers" adds ISA-L, GF-Complete, FLINT, NTL and libfec, through cgo. Every
// implementation's answers are checked before it is timed.
package benchmarks

import (
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// A kernelPeer is another library's dst += c·src over one field.
type kernelPeer struct {
	name string
	// serves reports whether it has GF(q), with Conway's modulus.
	serves func(q uint64) bool
	// load copies the operands in. run makes so many calls, each with the next of
	// the constants; result copies dst out.
	load func(q uint64, dst, src, constants []uint64) (run func(calls int), result func() []uint64)
}

// A decoderPeer is another library's unique decoder for an [n,k] code over GF(256).
type decoderPeer struct {
	name string
	// load returns the peer's systematic encoder, and a decoder that goes through
	// the words in turn and returns the last one's data.
	load func(n, k int) (encode func(data []byte) []byte, decode func(words [][]byte, calls int) []byte)
}

// A longPeer is a unique decoder for a code on a subgroup of a prime field, with its points in an order of its own.
type longPeer struct {
	name string
	// load returns the peer's encoder, and a decoder that returns the message, or nil.
	load func(p uint64, n, k int) (encode, decode func([]uint64) []uint64)
}

// A hugePeer is a unique decoder over a huge field: on a subgroup modulo p, and at 2^d points in GF(2^m).
type hugePeer struct {
	name string
	// load returns a decoder that returns the message.
	load func(code *grs.Code) (decode func([]uint64) []uint64)
}

// A rowsPeer is another library's two operations on many rows over GF(256).
type rowsPeer struct {
	name string
	// load copies the operands in. spread adds c[j]·src to each row j, and combine forms the sum
	// of c[j] times row j, so many times. result copies that sum out.
	load func(rows [][]uint64, src, c []uint64) (spread, combine func(calls int), result func() []uint64)
}

// A polyPeer is another library's product, quotient and gcd of polynomials.
type polyPeer struct {
	name string
	// run does a job so many times, and returns its result.
	run func(field *gf.Field, job string, a, b []uint64, calls int) []uint64
}

// An extensionPeer is a unique decoder over babybear^4, on a subgroup of the prime field.
type extensionPeer struct {
	name string
	// load returns that subgroup in the peer's order, and a decoder from a word's digits to its message's.
	load func(n, k int) (points []uint64, decode func(digits []uint64) []uint64)
}

var (
	extensionPeers []extensionPeer
	polyPeers      []polyPeer
	longPeers      []longPeer
	rowsPeers      []rowsPeer
	hugePeers      []hugePeer
	kernelPeers    = []kernelPeer{klauspost}
	decoderPeers   = []decoderPeer{storj}
)

// constantCount is how many constants a kernel goes round: a power of two, for a cheap modulo.
const constantCount = 64

func convert[To, From uint8 | uint16 | uint32 | uint64 | int](from []From) []To {
	to := make([]To, len(from))
	for i, v := range from {
		to[i] = To(v)
	}
	return to
}
