//go:build peers

package benchmarks

/*
#include <stdint.h>
long ntl_poly(uint64_t q, uint64_t modulus, char job, uint64_t *out, const uint64_t *a, long a_terms,
	const uint64_t *b, long b_terms, long calls);
void ntl_use_extension(uint64_t p, long m, long constant);
void ntl_encode(uint64_t *word, int log_n, const uint64_t *message, long k);
void ntl_decode_extension(uint64_t *message, long k, const uint64_t *word, int log_n);
*/
import "C"

import (
	"math/bits"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func init() {
	run := func(field *gf.Field, job string, a, b []uint64, calls int) []uint64 {
		out := make([]uint64, len(a)+len(b))
		terms := C.ntl_poly(C.uint64_t(field.Order()), C.uint64_t(field.Modulus()), C.char(job[0]),
			(*C.uint64_t)(&out[0]), (*C.uint64_t)(&a[0]), C.long(len(a)), (*C.uint64_t)(&b[0]), C.long(len(b)),
			C.long(calls))
		return out[:terms]
	}
	polyPeers = append(polyPeers, polyPeer{name: "ntl", run: run})
	extensionPeers = append(extensionPeers, extensionPeer{name: "ntl", load: loadExtension})
}

func loadExtension(n, k int) (points []uint64, decode func(digits []uint64) []uint64) {
	const p, m, constant = testkit.BabyBear, 4, 11
	C.ntl_use_extension(p, m, constant)
	levels, x := C.int(bits.TrailingZeros(uint(n))), []uint64{0, 1}
	points = make([]uint64, n)
	C.ntl_encode((*C.uint64_t)(&points[0]), levels, (*C.uint64_t)(&x[0]), 2)
	return points, func(digits []uint64) []uint64 {
		message := make([]uint64, k*m)
		C.ntl_decode_extension((*C.uint64_t)(&message[0]), C.long(k), (*C.uint64_t)(&digits[0]), levels)
		return message
	}
}
