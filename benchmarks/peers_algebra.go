//go:build peers

package benchmarks

/*
#include <stdint.h>
long flint_horner(uint64_t p, uint64_t *out, const uint64_t *f, long terms, const uint64_t *points, long n, long calls);
long flint_evaluate(uint64_t p, uint64_t *out, const uint64_t *f, long terms, const uint64_t *points, long n,
	long calls);
long flint_interpolate(uint64_t p, uint64_t *out, const uint64_t *points, const uint64_t *values, long n, long calls);
long flint_gcd(uint64_t p, uint64_t *out, const uint64_t *a, long a_terms, const uint64_t *b, long b_terms, long calls);
long flint_rank(uint64_t p, uint64_t *out, const uint64_t *cells, long n, long calls);
long flint_roots(long m, uint64_t low_terms, uint64_t *out, const uint64_t *f, long terms, long calls);
*/
import "C"

import (
	"math/big"

	"github.com/rscover/rscover/gf"
)

func init() {
	serves := func(job algebraJob, field *gf.Field) bool {
		if job == rootsJob {
			return field.Characteristic() == 2
		}
		return field.Degree() == 1
	}
	algebraPeers = append(algebraPeers, algebraPeer{name: "flint", serves: serves, run: runFlintAlgebra})
}

func runFlintAlgebra(job algebraJob, field *gf.Field, a, b []uint64, calls int) []uint64 {
	result := make([]uint64, len(b))
	p, out, x, y := C.uint64_t(field.Order()), (*C.uint64_t)(&result[0]), (*C.uint64_t)(&a[0]), (*C.uint64_t)(&b[0])
	xCount, yCount, times := C.long(len(a)), C.long(len(b)), C.long(calls)
	switch job {
	case hornerJob:
		return result[:C.flint_horner(p, out, x, xCount, y, yCount, times)]
	case evaluateJob:
		return result[:C.flint_evaluate(p, out, x, xCount, y, yCount, times)]
	case interpolateJob:
		return result[:C.flint_interpolate(p, out, x, y, yCount, times)]
	case gcdJob:
		return result[:C.flint_gcd(p, out, x, xCount, y, yCount, times)]
	case rankJob:
		return result[:C.flint_rank(p, out, x, yCount, times)]
	}
	lowTerms := new(big.Int).Sub(field.BigModulus(), field.BigOrder()).Uint64()
	return result[:C.flint_roots(C.long(field.Degree()), C.uint64_t(lowTerms), out, x, xCount, times)]
}
