package main

import (
	"cmp"
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/operand"
)

// A kind is a family of fields on one machine: its arithmetic, how far its loops are unrolled, and which of the
// optional kernels it has. backends.go lists them. registers, expansion and nodeBits are 1 if they are left out.
type kind struct {
	name    string // the name of its kernel.Kind
	variant string // tells two kinds of one name apart
	degree  int    // if it serves only one m
	machine machine
	lane    width
	tables  string // the name of its kernel.Layout
	masked  bool   // the ends of rows go through masks, though the machine's masks are slow

	registers       int // vectors in a block
	expansion       int // vectors that expand makes of each vector of symbols
	nodeBits        int // vectors in Tableau.Nodes for each vector of a row
	unroll          int // blocks in one pass of a loop
	heldUnroll      int // if not 0, the blocks of a pivot row that stay in registers
	heldRows        int // if not 0, the rows whose multipliers stay in registers instead
	chains          chains
	productBits     int   // log₂ R, by which products divides
	sumBits         int   // log₂ S, by which Dot divides
	batchBits       int   // log₂ T, by which CatchUp divides its products with the nodes
	halvedNodes     bool  // CatchUp reads 2^32 times the nodes too, for the high halves of symbols
	transforms      bool  // it has the butterflies
	multiplyUnrolls []int // if it has Multiply1 to Multiply4: the blocks in one pass of each
	// If it is not nil, the unrolls of Combine. With every length there, a short row takes one pass over the matrix.
	combineUnrolls []int

	load         func(constants) arithmetic // loads the field's constants into registers
	dotSums      func(constants) pairSummer // for a Dot that reduces once
	sums         []sumsVariant              // ways to reduce once for many products; each makes a set of its own
	batch        *sumsVariant               // for a kind without sums, if a batch pays all the same
	columns      func(constants) columnSums // if its extensions have kernels
	carryless    carryless                  // if it has the kernels of GF(2^m) in 64 bits too
	planar       func(constants) planar     // if it has byte planes
	fasterLevels *levelVariant

	timesRuns func(k constants, shift scalar) nodeProduct // if it reads kernel.Runs

	suffix string // of its kernels' names; emit sets it
}

// An arithmetic emits the operations of one kind of field. None of them changes a vector operand. A method that returns
// a function emits its set-up at once, so call it outside of loops, and the function inside.
type arithmetic interface {
	adder
	// expand does the part of a product c·x that does not depend on c, such as cutting x into nibbles. A kernel that
	// multiplies x by several constants expands it once.
	expand(x block) expanded
	// times returns the multiplication by the constant c, and uses c up. With resident, it may keep the tables of c in
	// up to half of all registers; without, it leaves those to the caller.
	times(c scalar, resident bool) func(expanded) block
	// products returns the function that gives a[i]·b[i]/R in each lane i.
	products() func(a, b block) block
}

type adder interface {
	// addInto sets dst, which may be an operand, to a+b.
	addInto(dst, a vector, b Op)
}

// A fusedAdder is an arithmetic that has one instruction for each of these sums.
type fusedAdder interface {
	addMasked(sum, x vector, mask Op) // sum += x&mask
	addBoth(sum, x vector, y Op)      // sum += x+y
}

// A nodeProduct returns x[i]·(node[i]+shift)/R, where e is x expanded, and the nodes are those of a kernel.Tableau.
type nodeProduct func(x block, e expanded, nodes Mem) block

// A nodeMultiplier is an arithmetic whose nodeProduct is quicker than a sum and a general product.
type nodeMultiplier interface {
	timesNodes(shift scalar) nodeProduct
}

// A multiplyAdder is an arithmetic whose c·x + y is quicker than a product and a sum.
type multiplyAdder interface {
	// timesPlus is arithmetic.times, with an addend.
	timesPlus(c scalar) func(x, y expanded) block
}

// timesPlus returns the function c·x + y.
func timesPlus(a arithmetic, c scalar, resident bool) func(x, y expanded) block {
	if special, ok := a.(multiplyAdder); ok {
		return special.timesPlus(c)
	}
	times := a.times(c, resident)
	return func(x, y expanded) block { return times(x).plus(a, y) }
}

// timesNodes returns the nodeProduct of an arithmetic, for one shift.
func (k kind) timesNodes(a arithmetic, shift scalar) nodeProduct {
	if special, ok := a.(nodeMultiplier); ok {
		return special.timesNodes(shift)
	}
	shifts, product := isa.broadcast(k.lane, shift), a.products()
	return func(x block, _ expanded, nodes Mem) block {
		return product(x, slices.Repeat(block{shifts}, k.registers).plus(a, k.inMemory(nodes)))
	}
}

// emit writes all of the kind's kernels. It returns a set for each variant of its lazy sums, or one if it has none.
func (k kind) emit(b backend) (sets []set) {
	k.suffix = k.name + k.variant + b.suffix
	k.registers, k.expansion, k.nodeBits = max(1, k.registers), max(1, k.expansion), max(1, k.nodeBits)
	common := set{facts: k.describe(b), kernels: k.lane.kernels(b)}

	isa = k.machine
	common.add("MulAdd", k.mulAdd())
	common.add("Scale", k.scale())
	common.add("Mix", k.mix())
	common.add("AddConst", k.addConst())
	common.add("Add", k.add())
	common.add("Product", k.product())
	common.add("Exchange", k.exchange())
	common.add("Spread", k.spread())
	common.add("Pivot", k.pivot())
	common.add("Replay", k.replay())
	common.add("Dot", k.dot())
	if k.heldUnroll > 0 {
		common.add("OpenPair", k.openPair())
		common.add("ClosePair", k.closePair())
	}
	if k.transforms {
		common.add("Forward", k.level(forward))
		common.add("Inverse", k.level(inverse))
		common.add("ForwardTail", k.tail(forward))
		common.add("InverseTail", k.tail(inverse))
	}
	if k.columns != nil {
		common.parts = k.extensions()
	}
	if k.machine == (general{}) {
		common.add("ThreeTerms", k.threeTerms())
	}
	if k.carryless != nil {
		common.parts = append(common.parts, k.binary64Part())
	}
	if k.planar != nil {
		k.addPlanes(&common)
	}
	if k.multiplyUnrolls != nil {
		k.addMultiply(&common)
		k.addByteLevels(&common)
	}
	if len(k.sums) == 0 {
		common.add("Combine", k.combine())
		if k.batch != nil {
			k.addBatch(&common, *k.batch)
		}
		return []set{common}
	}
	for _, variant := range k.sums {
		s := common.clone()
		s.facts = append(s.facts, fmt.Sprint("Planes: ", variant.planes), fmt.Sprint("Terms: ", variant.terms()))
		if variant.characteristic != 0 {
			s.facts = append(s.facts, fmt.Sprint("Characteristic: ", variant.characteristic))
		}
		on := k.on(variant)
		s.add("Combine", on.lazyCombine(variant))
		s.add("LazyReplay", on.lazyReplay(variant))
		on.addBatch(&s, variant)
		sets = append(sets, s)
	}
	if k.fasterLevels != nil {
		sets = slices.Insert(sets, 0, k.withFasterLevels(sets[0]))
	}
	return sets
}

// withFasterLevels returns a copy of a set for the smaller primes, with their own Forward and Inverse.
func (k kind) withFasterLevels(s set) set {
	s = s.clone()
	s.facts = append(s.facts, fmt.Sprint("MostBits: ", k.fasterLevels.bits))
	s.kernels = slices.DeleteFunc(s.kernels, func(b binding) bool {
		return b.field == "Forward" || b.field == "Inverse"
	})
	s.add("Forward", k.fasterLevel(forward))
	s.add("Inverse", k.fasterLevel(inverse))
	return s
}

// describe returns the fields of the kind's kernel.Set that are not functions, as Go source.
func (k kind) describe(b backend) (facts []string) {
	block, least, step := k.blockBytes(), k.blockBytes(), b.vectors.bytes()
	if len(k.sums) > 0 {
		block = k.on(k.sums[0]).blockBytes()
	}
	if k.takesAnySize() {
		least = int(k.lane)
	}
	if b.vectors.hasMasks() {
		step = 1
	}
	return []string{
		b.fact(),
		"Kind: kernel." + k.name,
		"Tables: kernel." + cmp.Or(k.tables, "NoTables"),
		fmt.Sprint("Degree: ", k.degree),
		fmt.Sprint("Vector: ", k.machine.bytes()),
		fmt.Sprint("Block: ", block),
		fmt.Sprint("Least: ", least),
		fmt.Sprint("Step: ", step),
		fmt.Sprint("NodeBits: ", k.nodeBits),
		fmt.Sprint("ProductBits: ", k.productBits),
		fmt.Sprint("SumBits: ", k.sumBits),
		fmt.Sprint("BatchBits: ", k.batchBits),
		fmt.Sprint("HalvedNodes: ", k.halvedNodes),
		fmt.Sprint("ReadsRuns: ", k.timesRuns != nil),
	}
}

// takesAnySize reports whether the lane-by-lane kernels take rows shorter than a block, through masks.
func (k kind) takesAnySize() bool {
	m, ok := k.machine.(simd)
	return ok && (k.masked || m.hasMasks())
}

func (k kind) blockBytes() int { return k.registers * k.machine.bytes() }
