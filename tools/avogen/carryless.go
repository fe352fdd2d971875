package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels for GF(2^m), 17 ≤ m ≤ 32. They need AVX and
// PCLMULQDQ, write no YMM register, and take any size of at least one symbol.

type carryless struct{ modulus, reciprocal, degree vector }

func loadSymbol32(m Mem) vector {
	r := XMM()
	VMOVD(m, r)
	return r
}

func clmul(a, b vector) vector {
	r := XMM()
	VPCLMULQDQ(U8(0), b, a, r)
	return r
}

func (f carryless) high(x vector) vector {
	r := XMM()
	VPSRLQ(f.degree, x, r)
	return r
}

// ratio returns c' = ⌊c·x^m/modulus⌋. Polynomials have no carries, so
// Barrett's estimate is exact.
func (f carryless) ratio(c vector) vector { return f.high(clmul(c, f.reciprocal)) }

// times returns x·c − ⌊x·c'/x^m⌋·modulus, the remainder of x·c.
func (f carryless) times(x, c, ratio vector) vector {
	r := clmul(x, c)
	VPXOR(clmul(f.high(clmul(x, ratio)), f.modulus), r, r)
	return r
}

// carrylessKernel emits a loop that stores a value for each symbol of dst.
func carrylessKernel(name, signature, doc string, prepare func(f carryless, dst scalar) func(offset scalar) vector) {
	kernel(name+"Binary32", signature, doc)
	k := loadConstants()
	f := carryless{loadQuad(k.word("Polynomial")), loadQuad(k.word("Reciprocal")), loadQuad(k.word("Degree"))}
	dst, offset := argument("dst"), cleared()
	value := prepare(f, dst)
	stride(offset, argument("size"), 4, func() { VMOVD(value(offset), indexed(dst, offset)) })
	RET()
}

func carrylessKernels() {
	scaled := func(f carryless, _ scalar) func(scalar) vector {
		src, c := argument("src"), loadQuad(argument("c"))
		ratio := f.ratio(c)
		return func(offset scalar) vector { return f.times(loadSymbol32(indexed(src, offset)), c, ratio) }
	}
	carrylessKernel("Scale", constantSignature, "is dst[i] = c·src[i].", scaled)
	carrylessKernel("MulAdd", constantSignature, "is dst[i] += c·src[i].", func(f carryless, dst scalar) func(scalar) vector {
		term := scaled(f, dst)
		return func(offset scalar) vector {
			r := term(offset)
			VPXOR(loadSymbol32(indexed(dst, offset)), r, r)
			return r
		}
	})
	carrylessKernel("Mul", "func(k *Constants, dst, a, b *byte, size int)", "is dst[i] = a[i]·b[i].", func(f carryless, _ scalar) func(scalar) vector {
		a, b := argument("a"), argument("b")
		return func(offset scalar) vector {
			c := loadSymbol32(indexed(b, offset))
			return f.times(loadSymbol32(indexed(a, offset)), c, f.ratio(c))
		}
	})
}
