//go:build !purego

package lane

import (
	"math"

	"github.com/klauspost/cpuid/v2"

	"github.com/rscover/rscover/internal/asm"
)

// HasAVX2 reports whether this build and this CPU can run the AVX2 kernels.
func HasAVX2() bool {
	return cpuid.CPU.Supports(cpuid.AVX, cpuid.AVX2, cpuid.POPCNT, cpuid.CMOV)
}

var kernelsOf = map[kernelKind]*kernels{
	binary8: {
		asm.MulAddBinary8, asm.ScaleBinary8, asm.AddConstBinary8, asm.MulBinary8,
		asm.CombineBinary8, asm.PivotBinary8, asm.ReplayBinary8,
		asm.Matches8, asm.Zeros8, asm.Narrow8, asm.Widen8,
	},
	binary16: {
		asm.MulAddBinary16, asm.ScaleBinary16, asm.AddConstBinary16, asm.MulBinary16,
		asm.CombineBinary16, asm.PivotBinary16, asm.ReplayBinary16,
		asm.Matches16, asm.Zeros16, asm.Narrow16, asm.Widen16,
	},
	prime8: {
		asm.MulAddPrime8, asm.ScalePrime8, asm.AddConstPrime8, asm.MulPrime8,
		asm.CombinePrime8, asm.PivotPrime8, asm.ReplayPrime8,
		asm.Matches8, asm.Zeros8, asm.Narrow8, asm.Widen8,
	},
	prime16Small: {
		asm.MulAddPrime16Small, asm.ScalePrime16Small, asm.AddConstPrime16Small, asm.MulPrime16Small,
		asm.CombinePrime16Small, asm.PivotPrime16Small, asm.ReplayPrime16Small,
		asm.Matches16, asm.Zeros16, asm.Narrow16, asm.Widen16,
	},
	prime16: {
		asm.MulAddPrime16, asm.ScalePrime16, asm.AddConstPrime16, asm.MulPrime16,
		asm.CombinePrime16, asm.PivotPrime16, asm.ReplayPrime16,
		asm.Matches16, asm.Zeros16, asm.Narrow16, asm.Widen16,
	},
	prime32Small: {
		asm.MulAddPrime32Small, asm.ScalePrime32Small, asm.AddConstPrime32Small, asm.MulPrime32Small,
		asm.CombinePrime32Small, asm.PivotPrime32Small, asm.ReplayPrime32Small,
		asm.Matches32, asm.Zeros32, asm.Narrow32, asm.Widen32,
	},
	prime32: {
		asm.MulAddPrime32, asm.ScalePrime32, asm.AddConstPrime32, asm.MulPrime32,
		asm.CombinePrime32, asm.PivotPrime32, asm.ReplayPrime32,
		asm.Matches32, asm.Zeros32, asm.Narrow32, asm.Widen32,
	},
	prime32Wide: {
		asm.MulAddPrime32Wide, asm.ScalePrime32Wide, asm.AddConstPrime32Wide, asm.MulPrime32Wide,
		asm.CombinePrime32Wide, asm.PivotPrime32Wide, asm.ReplayPrime32Wide,
		asm.Matches32, asm.Zeros32, asm.Narrow32, asm.Widen32,
	},
}

// accelerate moves f onto assembly, and reports whether it could.
func (f *Field[E]) accelerate() bool {
	kind, _ := f.kind()
	switch kind {
	case noKernels:
		return false
	case binary32:
		if !cpuid.CPU.Supports(cpuid.AVX, cpuid.CLMUL) {
			return false
		}
		f.loops = newCLMULLoops[E](f.Spec)
		return true
	case prime32Small:
		if !cpuid.CPU.Supports(cpuid.FMA3) {
			kind = prime32
		}
	}
	k, bits := &asm.Constants{Degree: uint64(f.M)}, 8*Size[E]()
	f.avx2, f.constants, f.block = kernelsOf[kind], k, vectorBytes/Size[E]()
	if f.binary {
		fill(&k.Modulus, bits, max(f.Modulus, f.Q)<<(bits-f.M))
	} else {
		setPrime(k, kind, f.P, bits)
		f.radix = E(k.Radix)
	}
	switch kind {
	case binary8, prime8:
		k.Tables = &f.byteTables()[0]
	case binary16:
		k.Tables = &f.planeTables()[0]
		f.block *= 2
	}
	return true
}

// setPrime fills in the constants of a prime field, for lanes of so many bits.
func setPrime(k *asm.Constants, kind kernelKind, p uint64, bits int) {
	radixBits := max(bits, 16)
	k.Radix, k.Reciprocal = 1<<radixBits%p, math.MaxUint64>>(64-2*bits)/p
	fill(&k.Modulus, bits, p)
	fill(&k.Inverse, radixBits, inverseMod64(p))
	switch kind {
	case prime8:
		k.Radix = p - k.Radix
		fill(&k.Modulus16, 16, p)
	case prime16Small:
		k.BiasUp, k.BiasDown = 2, 1<<16/p // 2 covers x times the error of Reciprocal
	case prime32Small:
		// A fraction is off by up to p/2, of the 2^32/p that part two residues. That
		// leaves over 1,024 on each side for the conversion to a float, which takes 64.
		const margin = 1024
		k.Radix, k.BiasUp, k.BiasDown = 1, 1<<31+margin, 1<<31+1<<32/p-margin
		float := func(v float32) uint64 { return uint64(math.Float32bits(v)) }
		fill(&k.Inverse, bits, float(1/float32(p)))
		fill(&k.Scale, bits, float(float32(p)/(1<<32)))
		fill(&k.Centre, bits, float(float32(3<<22+p/2)))
	case prime32Wide:
		fill(&k.RadixSquared, bits, mulMod(k.Radix, k.Radix, p))
	}
}

// fill repeats the low bits of v.
func fill(vector *[vectorBytes]byte, bits int, v uint64) {
	for i := range vector {
		vector[i] = byte(v >> (8 * i % bits))
	}
}

// nibbleProduct returns c·v. Entries past the field's order are never looked up.
func (f *Field[E]) nibbleProduct(c, v uint64) uint64 {
	if c >= f.Q || v >= f.Q {
		return 0
	}
	return uint64(f.Mul(E(c), E(v)))
}

// byteTables holds, for each constant, its products with the low and the high nibbles.
func (f *Field[E]) byteTables() []byte {
	tables := Make[byte](256 * 32)[:0]
	for c := range uint64(256) {
		for i := range uint64(32) {
			tables = append(tables, byte(f.nibbleProduct(c, i%16<<(i/16*4))))
		}
	}
	return tables
}

// planeTables holds, for each low and then each high byte of a constant, and
// for each of a symbol's four nibbles, the low and then the high bytes of the products.
func (f *Field[E]) planeTables() []byte {
	tables := Make[byte](512 * 128)[:0]
	for part := range uint64(512) {
		c := part % 256 << (part / 256 * 8)
		for i := range uint64(128) {
			nibble, plane := i/32, i/16%2
			tables = append(tables, byte(f.nibbleProduct(c, i%16<<(4*nibble))>>(8*plane)))
		}
	}
	return tables
}

// clmulLoops is the slice arithmetic of GF(2^m), 17 ≤ m ≤ 32, on PCLMULQDQ.
type clmulLoops[E Symbol] struct{ k *asm.Constants }

func newCLMULLoops[E Symbol](s Spec) clmulLoops[E] {
	k := &asm.Constants{Degree: uint64(s.M), Polynomial: s.Modulus}
	// Long division of x^2m, a bit of the quotient a turn.
	for i, r := 0, s.Q; i <= s.M; i, r = i+1, r<<1 {
		bit := r >> s.M
		k.Reciprocal, r = k.Reciprocal<<1|bit, r^s.Modulus*bit
	}
	return clmulLoops[E]{k}
}

func (l clmulLoops[E]) mulAdd(dst, src []E, c E) {
	asm.MulAddBinary32(l.k, pointer(dst[:len(src)]), pointer(src), len(src)*Size[E](), uint64(c))
}

func (l clmulLoops[E]) scale(dst, src []E, c E) {
	asm.ScaleBinary32(l.k, pointer(dst[:len(src)]), pointer(src), len(src)*Size[E](), uint64(c))
}

func (l clmulLoops[E]) mul(dst, a, b []E) {
	asm.MulBinary32(l.k, pointer(dst[:len(a)]), pointer(a), pointer(b[:len(a)]), len(a)*Size[E]())
}
