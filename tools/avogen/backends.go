package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/pass"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// This file lists what is generated: for each back end, its kinds of field. The unrolls and the chains are as long as
// the registers allow, or as measured to be best.

// A backend is one generated file.
type backend struct {
	suffix    string         // of its kernels' names
	compile   pass.Interface // gives the kernels their registers
	vectors   simd           // the machine of the kernels that need no arithmetic
	registers int            // vector registers that its encoding reaches
	kinds     []kind         // the fastest first, where several serve one field
	huge      []hugeKind
}

// fact returns the field of a set that names the back end.
func (b backend) fact() string { return fmt.Sprintf("Backend: %q", strings.ToLower(b.suffix)) }

var compileX86 = pass.Concat(markIdioms, pass.Compile)

var backends = map[string]backend{
	"avx2": {
		suffix: "AVX2", compile: compileX86, vectors: ymm{}, registers: 16,
		kinds: slices.Concat(x86Kinds(ymm{}), powerKinds(ymm{}), avx2Kinds(ymm{})),
		huge: []hugeKind{
			{name: "Binary128", variant: "Twos", limbs: 2, load: newBinary128(2)},
			{name: "Binary128", limbs: 2, load: newBinary128(1)},
			{name: "Prime128", variant: "Quads", limbs: 2, load: newQuadPrime},
			{name: "Prime256", variant: "Quads", limbs: 4, load: newQuadPrime},
			{name: "Prime128", limbs: 2, load: newLimbPrime, singles: true},
			{name: "Prime256", limbs: 4, load: newLimbPrime, singles: true},
			{name: "Prime384", limbs: 6, load: newLimbPrime},
			{name: "Prime576", limbs: 9, load: newLimbPrime},
		},
	},
	"avx512": {
		suffix: "AVX512", compile: compileX86, vectors: zmm{}, registers: 32,
		kinds: slices.Concat(x86Kinds(zmm{}), powerKinds(zmm{}), avx512Kinds(zmm{})),
		huge: []hugeKind{
			{name: "Binary128", limbs: 2, load: newBinary128(4)},
			{name: "Prime128", limbs: 2, load: newDigitPrime},
			{name: "Prime256", limbs: 4, load: newDigitPrime},
		},
	},
	"neon": {
		suffix: "NEON", compile: arm64.Compile, vectors: neon{}, registers: 32,
		kinds: slices.Concat(neonKinds(neon{}), powerKinds(neon{})),
		huge: []hugeKind{
			{name: "Binary128", limbs: 2, load: newNEONBinary128},
			{name: "Prime128", limbs: 2, load: newNEONLimbPrime},
			{name: "Prime256", limbs: 4, load: newNEONLimbPrime},
			{name: "Prime384", limbs: 6, load: newNEONLimbPrime},
			{name: "Prime576", limbs: 9, load: newNEONLimbPrime},
		},
	},
}

// Each kind below has a line for its arithmetic, one for its unrolling, and then what else it has.

// powerKinds lists the odd prime powers, whose arithmetic is the same on every machine.
func powerKinds(m simd) []kind {
	return []kind{{
		name: "Power", machine: m, lane: 2, load: newPower, tables: "DigitMatrices",
		unroll: 1,
		sums:   slices.Concat(digitVariants(2, 3), ternaryVariants(4, 6, 8, 10), digitVariants(4, 6)),
	}, {
		name: "PowerWide", machine: m, lane: 2, load: newPower, tables: "DigitMatrices",
		unroll: 1,
		sums:   []sumsVariant{{planes: 2, unroll: 1, load: newWideDigitSums}},
	}}
}

// x86Kinds lists the kinds whose arithmetic is the same at both of its vector widths.
func x86Kinds(m simd) []kind {
	short := chains{update: 4, sum: 4, product: 3}
	lazily := func(load func(constants) lazySums, batchFrom int) []sumsVariant {
		return []sumsVariant{{unroll: m.bytes() / 8, chains: m.bytes() / 16, batchFrom: batchFrom, load: load}}
	}
	twoTerms := lazily(newPrime16Sums, 16<<10)
	if m == (ymm{}) { // with AVX-512's wider strips, interleaved copies would overflow the first-level cache
		twoTerms[0].zippedStrip, twoTerms[0].batchFrom = 256, 64<<10
	}
	return []kind{{
		name: "Prime16Small", machine: m, lane: 2, load: newPrime16Small,
		unroll: 4, chains: short,
		transforms: true, productBits: 16, sumBits: 16, batchBits: 16,
		sums: twoTerms,
	}, {
		name: "Prime16", machine: m, lane: 2, load: newPrime16,
		unroll: 4, chains: short,
		transforms: true, productBits: 16, sumBits: 16,
	}, {
		name: "Prime32Small", machine: m, lane: 4, load: newPrime32Small,
		unroll: 4, chains: short,
		transforms: true, sumBits: 32, batchBits: 32,
		sums:    lazily(newPrime32SmallSums, 8<<10),
		dotSums: inPairs(newPrime32SmallSums),
	}, {
		name: "Prime32", machine: m, lane: 4, load: newPrime32, columns: newLongColumns,
		unroll: 4, chains: chains{update: 4, sum: 2, product: 3},
		transforms: true, productBits: 32, sumBits: 32, batchBits: 32,
		sums:    lazily(newPrime32Sums, 4<<10),
		dotSums: inPairs(newPrime32Sums),
	}, {
		name: "Prime32Wide", machine: m, lane: 4, load: newPrime32Wide, columns: newWideColumns,
		unroll: 2, chains: twoChains,
		transforms: true, productBits: 32, sumBits: 32,
	}}
}

var twoChains = chains{update: 2, sum: 2, product: 2}

func avx2Kinds(m ymm) []kind {
	return []kind{{
		name: "Binary8", machine: m, lane: 1, load: newBinary8, tables: "Nibbles",
		unroll: 4, heldRows: 4, expansion: 2, nodeBits: 8,
		multiplyUnrolls: []int{4, 2, 2, 2}, combineUnrolls: []int{8, 7, 6, 5, 4, 3, 2, 1}, timesRuns: timesByteRuns,
	}, {
		name: "Binary16", machine: m, lane: 2, load: newBinary16, planar: newAVX2Planar, tables: "NibblePlanes",
		unroll: 2, registers: 2, expansion: 2, nodeBits: 16,
		transforms: true,
	}, {
		name: "Binary32", machine: m, lane: 4, load: newBinary32(wideCarryless),
		unroll: 1, masked: true,
		transforms: true,
		sums:       []sumsVariant{{unroll: 2, load: newCarrylessSums(wideCarryless)}},
		dotSums:    inPairs(newCarrylessSums(wideCarryless)),
		carryless:  wideCarryless,
	}, {
		name: "Binary32", variant: "Halves", machine: m, lane: 4, load: newBinary32(halvedCarryless),
		unroll: 1, masked: true,
		transforms: true,
		sums:       []sumsVariant{{unroll: 1, load: newCarrylessSums(halvedCarryless)}},
		dotSums:    inPairs(newCarrylessSums(halvedCarryless)),
		carryless:  halvedCarryless,
	}, {
		name: "Prime8", machine: m, lane: 1, load: newPrime8, tables: "Nibbles",
		unroll: 4, expansion: 2,
		productBits: 16,
	}, {
		// AVX2 has no 64-bit product. So single products use the general registers, and long sums use short limbs.
		name: "Prime64", machine: general{}, lane: 8, load: newPrime64, columns: newShortLimbColumns,
		unroll:     4,
		transforms: true, productBits: 64, sumBits: 128, batchBits: 64, dotSums: newPrime64Sums,
		sums:         []sumsVariant{{machine: m, unroll: 2, load: newShortLimbSums}},
		fasterLevels: &levelVariant{bits: prime62Bits, machine: m, load: newPrime62},
	}}
}

func avx512Kinds(m zmm) []kind {
	return []kind{{
		name: "Binary8", variant: "Whole", degree: 8, machine: m, lane: 1, load: newWholeAffine8, tables: "BitMatrices",
		unroll: 4, heldUnroll: 8, chains: chains{product: 4},
		multiplyUnrolls: []int{8, 8, 8, 6}, batch: &sumsVariant{unroll: 8, batchFrom: 64 << 10,
			load: newAffineSums(newWholeAffine8)},
	}, {
		name: "Binary8", machine: m, lane: 1, load: newAffine8, tables: "BitMatrices",
		unroll: 4, heldUnroll: 8, chains: chains{product: 4},
		multiplyUnrolls: []int{8, 8, 8, 6}, batch: &sumsVariant{unroll: 8, batchFrom: 64 << 10,
			load: newAffineSums(newAffine8)},
	}, {
		name: "Binary16", machine: m, lane: 2, load: newAffine16, planar: newAffinePlanar, tables: "BitMatrixGrid",
		unroll: 4, expansion: 2,
		transforms: true,
	}, {
		name: "Binary32", machine: m, lane: 4, load: newBinary32(wideCarryless),
		unroll:     1,
		transforms: true,
		sums:       []sumsVariant{{unroll: 2, load: newCarrylessSums(wideCarryless)}},
		dotSums:    inPairs(newCarrylessSums(wideCarryless)),
		carryless:  wideCarryless,
	}, {
		name: "Prime8", machine: m, lane: 1, load: newPermuted8, tables: "Products",
		unroll:      4,
		productBits: 16,
	}, {
		name: "Prime64", machine: m, lane: 8, load: newPrime52, columns: newPrime52Columns,
		unroll: 2, chains: twoChains,
		transforms: true, productBits: 104, sumBits: 104, batchBits: 52, halvedNodes: true,
		sums: []sumsVariant{{unroll: 4, chains: 4, load: newPrime52Sums}}, dotSums: newPrime52Pairs,
	}}
}

// neonKinds interleaves chains of table look-ups too, as that lets package arm64 join the loads of neighbouring blocks.
func neonKinds(m neon) []kind {
	four := chains{update: 4, sum: 4, product: 4}
	return []kind{{
		name: "Binary8", machine: m, lane: 1, load: newNEONBinary8, tables: "Nibbles",
		unroll: 8, chains: four, expansion: 2,
		multiplyUnrolls: []int{2, 2, 2, 2},
	}, {
		name: "Binary16", machine: m, lane: 2, load: newNEONBinary16, planar: newNEONPlanar, tables: "NibblePlanes",
		unroll: 4, registers: 2, expansion: 2,
		transforms: true,
	}, {
		name: "Binary32", machine: m, lane: 4, load: newBinary32(neonCarryless),
		unroll: 2, chains: twoChains,
		transforms: true,
		sums:       []sumsVariant{{unroll: 4, load: newCarrylessSums(neonCarryless)}},
		dotSums:    inPairs(newCarrylessSums(neonCarryless)),
		carryless:  neonCarryless,
	}, {
		name: "Prime8", machine: m, lane: 1, load: newNEONPrime8, tables: "Nibbles",
		unroll: 8, chains: four, expansion: 2,
		productBits: 8,
	}, {
		name: "Prime16Small", machine: m, lane: 2, load: newNEONPrime16Small,
		unroll: 8, chains: four,
		transforms: true, productBits: 16, sumBits: 16,
	}, {
		name: "Prime16", machine: m, lane: 2, load: newNEONPrime16,
		unroll: 8, chains: four,
		transforms: true, productBits: 16, sumBits: 16,
	}, {
		name: "Prime32Small", machine: m, lane: 4, load: newNEONPrime32,
		unroll: 8, chains: four,
		transforms: true, productBits: 32, sumBits: 32, batchBits: 32,
		sums: []sumsVariant{{unroll: 8, load: newPrime32SmallSums}}, dotSums: inPairs(newPrime32SmallSums),
	}, {
		name: "Prime32", machine: m, lane: 4, load: newNEONPrime32, columns: newLongColumns,
		unroll: 8, chains: four,
		transforms: true, productBits: 32, sumBits: 32, batchBits: 32,
		sums: []sumsVariant{{unroll: 8, load: newPrime32Sums}}, dotSums: inPairs(newPrime32Sums),
	}, {
		name: "Prime32Wide", machine: m, lane: 4, load: newPrime32Wide, columns: newWideColumns,
		unroll: 4, chains: twoChains,
		transforms: true, productBits: 32, sumBits: 32,
	}, {
		name: "Prime64", machine: general{}, lane: 8, load: newPrime64, columns: newNEONShortLimbColumns,
		unroll:     4,
		transforms: true, productBits: 64, sumBits: 128, batchBits: 64, dotSums: newPrime64Sums,
		sums: []sumsVariant{{machine: m, unroll: 4, load: newNEONShortLimbSums}},
	}}
}
