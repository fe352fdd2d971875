package main

import (
	"cmp"
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/operand"
)

// A kind is a family of fields on one machine. Counts that are left out are 1.
type kind struct {
	name    string // of its kernel.Kind
	variant string // tells two of one name apart
	degree  int    // if it serves only one m
	machine machine
	lane    width
	tables  string // of its kernel.Layout
	masked  bool   // short rows go through masks, though the machine's are slow

	registers     int // in a block
	expansion     int // vectors that expand makes of each one
	nodeBits      int // vectors in Tableau.Nodes for each one in a row
	tile          int // blocks in an unrolled loop
	heldTile      int // if not 0, the blocks of a pivot row that stay in registers
	heldRows      int // if not 0, the rows whose multipliers stay there instead
	strands       strands
	productBits   int  // product divides by 2 to this power
	sumBits       int  // Dot by 2 to this
	batchBits     int  // and CatchUp its product with the nodes by 2 to this
	halvedNodes   bool // CatchUp reads the nodes of the high halves too
	transforms    bool
	multiplyTiles []int // if it has the kernels of an erasure coder: their blocks, by the number of sums

	load         func(constants) arithmetic
	dotSums      func(constants) pairSummer // for a Dot that reduces once
	sums         []sumsVariant              // ways to reduce once for many products; each makes a set of its own
	batch        *sumsVariant               // for a kind without sums, if a batch pays all the same
	columns      func(constants) columnSums // if its extensions have kernels
	carryless    carryless                  // if it has the kernels of GF(2^m) in 64 bits too
	planar       func(constants) planar     // if it has byte planes
	fasterLevels *levelVariant

	timesRuns func(k constants, shift scalar) nodeProduct // if it reads kernel.Runs

	suffix string
}

// arithmetic emits field operations. None of them changes a vector operand.
// Those that return a function do their set-up at once, so call them outside of loops.
type arithmetic interface {
	adder
	// expand does the part of a multiplication that is the same for every constant.
	expand(x block) expanded
	// times uses up the constant c, and returns the multiplication by it. With
	// resident, it may keep half of all registers for itself.
	times(c scalar, resident bool) func(expanded) block
	// products returns the lane-by-lane a·b/R.
	products() func(a, b block) block
}

type adder interface {
	// addInto sets dst, which may be an operand, to a+b.
	addInto(dst, a vector, b Op)
}

// A fusedAdder has one instruction for each of these.
type fusedAdder interface {
	addMasked(sum, x vector, mask Op) // sum += x&mask
	addBoth(sum, x vector, y Op)      // sum += x+y
}

// A nodeProduct multiplies x, given in both forms, by (node+shift)/R, lane by lane. The nodes are a tableau's.
type nodeProduct func(x block, e expanded, nodes Mem) block

// A nodeMultiplier has a better way to that than products.
type nodeMultiplier interface {
	timesNodes(shift scalar) nodeProduct
}

// A multiplyAdder has a better way to c·x + y than a product and a sum.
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

func (k kind) timesNodes(a arithmetic, shift scalar) nodeProduct {
	if special, ok := a.(nodeMultiplier); ok {
		return special.timesNodes(shift)
	}
	shifts, product := isa.broadcast(k.lane, shift), a.products()
	return func(x block, _ expanded, nodes Mem) block {
		return product(x, slices.Repeat(block{shifts}, k.registers).plus(a, k.inMemory(nodes)))
	}
}

// emit writes the kind's kernels, and returns its rows of the table.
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
	if k.heldTile > 0 {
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
	if k.carryless != nil {
		common.parts = append(common.parts, k.binary64Part())
	}
	if k.planar != nil {
		k.addPlanes(&common)
	}
	if k.multiplyTiles != nil {
		k.addMultiply(&common)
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

func (k kind) takesAnySize() bool {
	m, ok := k.machine.(simd)
	return ok && (k.masked || m.hasMasks())
}

func (k kind) blockBytes() int { return k.registers * k.machine.bytes() }
