package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/pass"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// A backend is one generated file.
type backend struct {
	suffix    string         // of its kernels' names
	compile   pass.Interface // gives the kernels their registers
	vectors   simd           // the machine of the kernels that need no arithmetic
	registers int            // vector registers that its encoding reaches
	kinds     []kind         // the fastest first, where several serve one field
	huge      []hugeKind
}

// fact names the back end in a row of the table.
func (b backend) fact() string { return fmt.Sprintf("Backend: %q", strings.ToLower(b.suffix)) }

var compileX86 = pass.Concat(markIdioms, pass.Compile)

var backends = map[string]backend{
	"avx2": {
		suffix: "AVX2", compile: compileX86, vectors: ymm{}, registers: 16,
		huge: []hugeKind{
			{name: "Binary128", limbs: 2, load: newBinary128},
			{name: "Prime128", limbs: 2, load: newLimbPrime},
			{name: "Prime256", limbs: 4, load: newLimbPrime},
			{name: "Prime384", limbs: 6, load: newLimbPrime},
			{name: "Prime576", limbs: 9, load: newLimbPrime},
		},
		kinds: append(commonKinds(ymm{}),
			kind{name: "Binary8", machine: ymm{}, lane: 1, tables: "Nibbles", expansion: 2, nodeBits: 8, tile: 4, multiplies: true, load: newBinary8},
			kind{name: "Binary16", machine: ymm{}, lane: 2, tables: "NibblePlanes", registers: 2, expansion: 2, nodeBits: 16, tile: 2,
				transforms: true, load: newBinary16},
			kind{name: "Binary32", machine: ymm{}, lane: 4, masked: true, tile: 1, transforms: true, load: newBinary32(wideCarryless),
				sums: []sumsVariant{{tile: 2, load: newCarrylessSums(wideCarryless)}}},
			kind{name: "Binary32", variant: "Halves", machine: ymm{}, lane: 4, masked: true, tile: 1, transforms: true, load: newBinary32(halvedCarryless),
				sums: []sumsVariant{{tile: 1, load: newCarrylessSums(halvedCarryless)}}},
			kind{name: "Prime8", machine: ymm{}, lane: 1, tables: "Nibbles", expansion: 2, tile: 4, productBits: 16, load: newPrime8},
			// AVX2 has no 64-bit product. The scalar one wins where each is reduced, and loses in long sums: see BENCHMARKS.md.
			kind{name: "Prime64", machine: general{}, lane: 8, tile: 4, productBits: 64, transforms: true, load: newPrime64,
				sumBits: 128, dotSums: newPrime64Sums,
				fasterLevels: &levelVariant{bits: prime62Bits, machine: ymm{}, load: newPrime62},
				raiseBits:    64, sums: []sumsVariant{{machine: ymm{}, tile: 2, load: newSplitSums}}},
		),
	},
	"avx512": {
		suffix: "AVX512", compile: compileX86, vectors: zmm{}, registers: 32,
		huge: []hugeKind{
			{name: "Binary128", limbs: 2, load: newWideBinary128},
			{name: "Prime128", limbs: 2, load: newDigitPrime},
			{name: "Prime256", limbs: 4, load: newDigitPrime},
		},
		kinds: append(commonKinds(zmm{}),
			kind{name: "Binary8", machine: zmm{}, lane: 1, tables: "BitMatrices", tile: 4, multiplies: true, load: newAffine8},
			kind{name: "Binary16", machine: zmm{}, lane: 2, tables: "BitMatrixGrid", expansion: 2, tile: 4, transforms: true, load: newAffine16},
			kind{name: "Binary32", machine: zmm{}, lane: 4, tile: 1, transforms: true, load: newBinary32(wideCarryless),
				sums: []sumsVariant{{tile: 2, load: newCarrylessSums(wideCarryless)}}},
			kind{name: "Prime8", machine: zmm{}, lane: 1, tables: "Products", tile: 4, productBits: 16, load: newPermuted8},
			kind{name: "Prime64", machine: zmm{}, lane: 8, tile: 2, strands: strands{update: 2, sum: 2, product: 2}, productBits: 104,
				transforms: true, load: newPrime52, sumBits: 104, raiseBits: 104, sums: []sumsVariant{{tile: 4, load: newPrime52Sums}}},
		),
	},
	"neon": {
		suffix: "NEON", compile: arm64.Compile, vectors: neon{}, registers: 32,
		huge: []hugeKind{
			{name: "Binary128", limbs: 2, load: newNEONBinary128},
			{name: "Prime128", limbs: 2, load: newNEONLimbPrime},
			{name: "Prime256", limbs: 4, load: newNEONLimbPrime},
			{name: "Prime384", limbs: 6, load: newNEONLimbPrime},
			{name: "Prime576", limbs: 9, load: newNEONLimbPrime},
		},
		kinds: append(neonKinds(), powerKinds(neon{})...),
	},
}

// neonKinds has strands for look-ups too, as two neighbours then share a load.
func neonKinds() []kind {
	m, four, two := neon{}, strands{update: 4, sum: 4, product: 4}, strands{update: 2, sum: 2, product: 2}
	return []kind{
		{name: "Binary8", machine: m, lane: 1, tables: "Nibbles", expansion: 2, tile: 8, strands: four, multiplies: true, load: newNEONBinary8},
		{name: "Binary16", machine: m, lane: 2, tables: "NibblePlanes", registers: 2, expansion: 2, tile: 4, transforms: true, load: newNEONBinary16},
		{name: "Binary32", machine: m, lane: 4, tile: 2, strands: two, transforms: true, load: newBinary32(neonCarryless),
			sums: []sumsVariant{{tile: 4, load: newCarrylessSums(neonCarryless)}}},
		{name: "Prime8", machine: m, lane: 1, tables: "Nibbles", expansion: 2, tile: 8, strands: four, productBits: 8, load: newNEONPrime8},
		{name: "Prime16Small", machine: m, lane: 2, tile: 8, strands: four, productBits: 16, sumBits: 16, transforms: true, load: newNEONPrime16Small},
		{name: "Prime16", machine: m, lane: 2, tile: 8, strands: four, productBits: 16, sumBits: 16, transforms: true, load: newNEONPrime16},
		{name: "Prime32Small", machine: m, lane: 4, tile: 8, strands: four, productBits: 32, transforms: true, load: newNEONPrime32,
			sumBits: 32, raiseBits: 32, sums: []sumsVariant{{tile: 8, load: newPrime32SmallSums}}},
		{name: "Prime32", machine: m, lane: 4, tile: 8, strands: four, productBits: 32, transforms: true, load: newNEONPrime32,
			sumBits: 32, raiseBits: 32, sums: []sumsVariant{{tile: 8, load: newPrime32Sums}}},
		{name: "Prime32Wide", machine: m, lane: 4, tile: 4, strands: two, productBits: 32, sumBits: 32, transforms: true, load: newPrime32Wide},
		{name: "Prime64", machine: general{}, lane: 8, tile: 4, productBits: 64, transforms: true, load: newPrime64,
			sumBits: 128, dotSums: newPrime64Sums,
			raiseBits: 64, sums: []sumsVariant{{machine: m, tile: 4, load: newNEONSplitSums}}},
	}
}

// commonKinds lists the kinds whose arithmetic is the same at both of x86's vector widths.
func commonKinds(m simd) []kind {
	short := strands{update: 4, sum: 4, product: 3}
	return append([]kind{
		{name: "Prime16Small", machine: m, lane: 2, tile: 4, strands: short, productBits: 16, sumBits: 16, transforms: true, load: newPrime16Small},
		{name: "Prime16", machine: m, lane: 2, tile: 4, strands: short, productBits: 16, sumBits: 16, transforms: true, load: newPrime16},
		{name: "Prime32Small", machine: m, lane: 4, tile: 4, strands: short, transforms: true, load: newPrime32Small,
			sumBits: 32, raiseBits: 32, sums: []sumsVariant{{tile: 4, load: newPrime32SmallSums}}},
		{name: "Prime32", machine: m, lane: 4, tile: 4, strands: strands{update: 4, sum: 2, product: 3}, productBits: 32, transforms: true, load: newPrime32,
			sumBits: 32, raiseBits: 32, sums: []sumsVariant{{tile: 4, load: newPrime32Sums}}},
		{name: "Prime32Wide", machine: m, lane: 4, tile: 2, strands: strands{update: 2, sum: 2, product: 2}, productBits: 32, sumBits: 32,
			transforms: true, load: newPrime32Wide},
	}, powerKinds(m)...)
}

// powerKinds lists the odd prime powers, whose arithmetic is the same on every machine.
func powerKinds(m simd) []kind {
	return []kind{
		{name: "Power", machine: m, lane: 2, tables: "DigitMatrices", tile: 1, load: newPower, sums: slices.Concat(digitVariants(2, 3), ternaryVariants(4, 6, 8, 10), digitVariants(4, 6))},
		{name: "PowerWide", machine: m, lane: 2, tables: "DigitMatrices", tile: 1, load: newPower,
			sums: []sumsVariant{{planes: 2, tile: 1, load: newWideDigitSums}}},
	}
}
