//go:build peers

package benchmarks

/*
#include <stdint.h>
long ntl_poly(uint64_t q, uint64_t modulus, char job, uint64_t *out, const uint64_t *a, long a_terms,
	const uint64_t *b, long b_terms, long calls);
*/
import "C"

import "github.com/rscover/rscover/gf"

func init() {
	run := func(field *gf.Field, job string, a, b []uint64, calls int) []uint64 {
		out := make([]uint64, len(a)+len(b))
		terms := C.ntl_poly(C.uint64_t(field.Order()), C.uint64_t(field.Modulus()), C.char(job[0]),
			(*C.uint64_t)(&out[0]), (*C.uint64_t)(&a[0]), C.long(len(a)), (*C.uint64_t)(&b[0]), C.long(len(b)),
			C.long(calls))
		return out[:terms]
	}
	polyPeers = append(polyPeers, polyPeer{name: "ntl", run: run})
}
