//go:build peers

package benchmarks

// The timed loops are in C, so that no peer pays for cgo's calls. ISA-L gets its
// tables ready-made.

/*
#cgo CFLAGS: -O2
#cgo LDFLAGS: -lisal -lgf_complete -lflint -lgmp -lfec
#include <stdlib.h>
#include <string.h>
#include <fec.h>
#include <flint/nmod_vec.h>
#include <gf_complete.h>
#include <isa-l/erasure_code.h>

static void run_isal(unsigned char *dst, unsigned char *src, int n, unsigned char *tables, long mask, long calls) {
	for (long i = 0; i < calls; i++) gf_vect_mad(n, 1, 0, tables + 32 * (i & mask), src, dst);
}

static void run_isal_spread(unsigned char *cells, unsigned char *src, int n, int count,
		unsigned char *tables, long calls) {
	unsigned char *rows[count];
	for (int j = 0; j < count; j++) rows[j] = cells + j * n;
	for (long i = 0; i < calls; i++) ec_encode_data_update(n, 1, count, 0, tables, src, rows);
}

static void run_isal_combine(unsigned char *cells, unsigned char *dst, int n, int count,
		unsigned char *tables, long calls) {
	unsigned char *rows[count];
	for (int j = 0; j < count; j++) rows[j] = cells + j * n;
	for (long i = 0; i < calls; i++) ec_encode_data(n, count, 1, tables, rows, &dst);
}

static gf_t gf16;

static int init_gf_complete(uint64_t modulus) {
	return gf_init_hard(&gf16, 16, GF_MULT_DEFAULT, GF_REGION_DEFAULT, GF_DIVIDE_DEFAULT, modulus, 0, 0, NULL, NULL);
}

static void run_gf_complete(uint16_t *dst, uint16_t *src, int n, uint64_t *c, long mask, long calls) {
	for (long i = 0; i < calls; i++) gf16.multiply_region.w32(&gf16, src, dst, c[i & mask], 2 * n, 1);
}

static void run_flint(uint64_t *dst, uint64_t *src, int n, uint64_t p, uint64_t *c, long mask, long calls) {
	nmod_t mod;
	nmod_init(&mod, p);
	for (long i = 0; i < calls; i++) _nmod_vec_scalar_addmul_nmod(dst, src, n, c[i & mask], mod);
}

static void run_libfec(void *rs, unsigned char *word, unsigned char *words, int n, long count, long calls) {
	for (long i = 0; i < calls; i++) {
		memcpy(word, words + n * (i % count), n);
		decode_rs_char(rs, word, NULL, 0);
	}
}
*/
import "C"

import (
	"bytes"
	"slices"
	"unsafe"
)

func init() {
	kernelPeers = append(kernelPeers, isal, gfComplete, flint)
	decoderPeers = append(decoderPeers, libfec)
	rowsPeers = append(rowsPeers, isalRows)
}

func bytePointer(s []byte) *C.uchar      { return (*C.uchar)(unsafe.SliceData(s)) }
func wordPointer(s []uint64) *C.uint64_t { return (*C.uint64_t)(unsafe.SliceData(s)) }

var isal = kernelPeer{
	name:   "isa-l",
	serves: func(q uint64) bool { return q == 256 },
	load: func(_ uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
		d, s, tables := convert[byte](dst), convert[byte](src), isalTables(constants)
		return func(calls int) {
			C.run_isal(bytePointer(d), bytePointer(s), C.int(len(d)), bytePointer(tables),
				constantCount-1, C.long(calls))
		}, func() []uint64 { return convert[uint64](d) }
	},
}

func isalTables(constants []uint64) []byte {
	tables := make([]byte, 32*len(constants))
	for i, c := range constants {
		C.gf_vect_mul_init(C.uchar(c), bytePointer(tables[32*i:]))
	}
	return tables
}

var isalRows = rowsPeer{
	name: "isa-l",
	load: func(rows [][]uint64, src, c []uint64) (spread, combine func(int), result func() []uint64) {
		cells, s, tables := convert[byte](slices.Concat(rows...)), convert[byte](src), isalTables(c)
		n, count := C.int(len(src)), C.int(len(rows))
		spread = func(calls int) {
			C.run_isal_spread(bytePointer(cells), bytePointer(s), n, count, bytePointer(tables), C.long(calls))
		}
		combine = func(calls int) {
			C.run_isal_combine(bytePointer(cells), bytePointer(s), n, count, bytePointer(tables), C.long(calls))
		}
		return spread, combine, func() []uint64 { return convert[uint64](s) }
	},
}

var gfComplete = kernelPeer{
	name:   "gf-complete",
	serves: func(q uint64) bool { return q == 1<<16 },
	load: func(_ uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
		if C.init_gf_complete(0x1002d) == 0 {
			panic("GF-Complete refuses the modulus")
		}
		d, s := convert[uint16](dst), convert[uint16](src)
		return func(calls int) {
			C.run_gf_complete((*C.uint16_t)(&d[0]), (*C.uint16_t)(&s[0]), C.int(len(d)),
				wordPointer(constants), constantCount-1, C.long(calls))
		}, func() []uint64 { return convert[uint64](d) }
	},
}

var flint = kernelPeer{
	name:   "flint",
	serves: func(q uint64) bool { return q%2 == 1 },
	load: func(q uint64, dst, src, constants []uint64) (func(int), func() []uint64) {
		d := slices.Clone(dst)
		return func(calls int) {
			C.run_flint(wordPointer(d), wordPointer(src), C.int(len(d)), C.uint64_t(q),
				wordPointer(constants), constantCount-1, C.long(calls))
		}, func() []uint64 { return d }
	},
}

// A fecCode is libfec's code over GF(2^m), for m up to 8.
type fecCode struct {
	rs   unsafe.Pointer
	n, k int
}

func newFEC(m, modulus, firstRoot, step, n, k int) fecCode {
	rs := C.init_rs_char(C.int(m), C.int(modulus), C.int(firstRoot), C.int(step), C.int(n-k), C.int(1<<m-1-n))
	if rs == nil {
		panic("libfec refuses the code")
	}
	return fecCode{rs, n, k}
}

func (c fecCode) encode(data []byte) []byte {
	word := append(slices.Clone(data), make([]byte, c.n-c.k)...)
	C.encode_rs_char(c.rs, bytePointer(word), bytePointer(word[c.k:]))
	return word
}

// encodeCCSDS is libfec's encoder for the dual basis.
func encodeCCSDS(data []uint64) []uint64 {
	const k, checks = 223, 32
	word := append(convert[byte](data), make([]byte, checks)...)
	C.encode_rs_ccsds(bytePointer(word), bytePointer(word[len(data):]), C.int(k-len(data)))
	return convert[uint64](word)
}

// encodeWide is libfec's encoder for symbols of any size, with a root step of 1.
func encodeWide(m, modulus, firstRoot, n int, data []uint64) []uint64 {
	k := len(data)
	rs := C.init_rs_int(C.int(m), C.int(modulus), C.int(firstRoot), 1, C.int(n-k), C.int(1<<m-1-n))
	defer C.free_rs_int(rs)
	word := append(convert[uint32](data), make([]uint32, n-k)...)
	C.encode_rs_int(rs, (*C.uint)(unsafe.Pointer(&word[0])), (*C.uint)(unsafe.Pointer(&word[k])))
	return convert[uint64](word)
}

var libfec = decoderPeer{
	name: "libfec",
	load: func(n, k int) (func([]byte) []byte, func([][]byte, int) []byte) {
		c := newFEC(8, 0x11d, 0, 1, n, k)
		return c.encode, func(words [][]byte, calls int) []byte {
			word := make([]byte, n)
			C.run_libfec(c.rs, bytePointer(word), bytePointer(bytes.Join(words, nil)),
				C.int(n), C.long(len(words)), C.long(calls))
			return word[:k]
		}
	},
}
