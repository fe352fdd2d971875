//go:build peers

package benchmarks

/*
#cgo CXXFLAGS: -O2
#cgo LDFLAGS: -lntl
#include <stdint.h>

void ntl_use(uint64_t p);
void ntl_encode(uint64_t *word, int log_n, const uint64_t *message, long k);
int ntl_decode(uint64_t *message, long k, const uint64_t *word, int log_n);
void ntl_use_prime(const unsigned char *p, const unsigned char *points, long n, long bytes);
int ntl_decode_prime(unsigned char *message, long k, const unsigned char *word, long n);
void ntl_use_binary(const unsigned char *modulus, const unsigned char *points, long n, long bytes);
int ntl_decode_binary(unsigned char *message, long k, const unsigned char *word, long n);
void flint_encode(uint64_t *word, long n, uint64_t p, uint64_t omega);
int flint_decode(uint64_t *message, long k, const uint64_t *word, long n, uint64_t p, uint64_t omega);
*/
import "C"

import (
	"math/bits"
	"unsafe"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/testkit"
)

func init() {
	longPeers = append(longPeers, gaoOnNTL, gaoOnFLINT)
	hugePeers = append(hugePeers, hugeGaoOnNTL)
}

// NTL keeps its modulus with the thread, so the caller must stay on one.
var gaoOnNTL = longPeer{
	name: "ntl",
	load: func(p uint64, n, k int) (encode, decode func([]uint64) []uint64) {
		C.ntl_use(C.uint64_t(p))
		logN, word, message := C.int(bits.Len(uint(n-1))), make([]uint64, n), make([]uint64, k)
		encode = func(f []uint64) []uint64 {
			C.ntl_encode(wordPointer(word), logN, wordPointer(f), C.long(k))
			return word
		}
		decode = func(y []uint64) []uint64 {
			if C.ntl_decode(wordPointer(message), C.long(k), wordPointer(y), logN) == 0 {
				return nil
			}
			return message
		}
		return encode, decode
	},
}

var gaoOnFLINT = longPeer{
	name: "flint",
	load: func(p uint64, n, k int) (encode, decode func([]uint64) []uint64) {
		omega := C.uint64_t(testkit.Must(grs.Subgroup(testkit.Field(p, gf.Auto), n))[1])
		word, message := make([]uint64, n), make([]uint64, k)
		encode = func(f []uint64) []uint64 {
			clear(word[copy(word, f):])
			C.flint_encode(wordPointer(word), C.long(n), C.uint64_t(p), omega)
			return word
		}
		decode = func(y []uint64) []uint64 {
			if C.flint_decode(wordPointer(message), C.long(k), wordPointer(y), C.long(n), C.uint64_t(p), omega) == 0 {
				return nil
			}
			return message
		}
		return encode, decode
	},
}

var hugeGaoOnNTL = hugePeer{
	name: "ntl",
	load: func(code *grs.Code) func([]uint64) []uint64 {
		field, n, k := code.Field(), C.long(code.N()), C.long(code.K())
		limbs := field.Limbs()
		bytes := func(word []uint64) *C.uchar { return (*C.uchar)(unsafe.Pointer(&word[0])) }
		binary, message := field.Characteristic() == 2, make([]uint64, code.K()*limbs)
		if binary {
			C.ntl_use_binary(bytes(symbol.AppendLimbs(nil, field.BigModulus(), limbs+1)),
				bytes(code.Points()), n, C.long(8*limbs))
		} else {
			C.ntl_use_prime(bytes(symbol.AppendLimbs(nil, field.BigOrder(), limbs)),
				bytes(code.Points()), n, C.long(8*limbs))
		}
		return func(word []uint64) []uint64 {
			if binary {
				C.ntl_decode_binary(bytes(message), k, bytes(word), n)
			} else {
				C.ntl_decode_prime(bytes(message), k, bytes(word), n)
			}
			return message
		}
	},
}
