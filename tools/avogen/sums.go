package main

import (
	"fmt"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// In wide fields a reduction costs more than the product before it. This file holds
// the kernels that add products up as they are, and reduce once.

// A sum is the registers that hold one vector of unreduced products.
type sum []vector

// A summer starts such sums.
type summer interface{ newSum() sum }

// lazySums adds rows times constants. A block is one register.
type lazySums interface {
	summer
	// entryBytes is the size of a coefficient, once prepare has written it out.
	entryBytes() int
	prepare(c scalar, entry Mem)
	// factor returns the addition of x times a prepared coefficient.
	factor(entry Mem) func(s sum, x Mem)
}

// A finisher reduces a sum in its registers, and uses it up. It adds the vector at plus, unless that is nil.
type finisher interface{ finish(s sum, plus Op) vector }

// A digitFinisher adds vectors for less than a sum in the field costs, as it has their digits apart.
type digitFinisher interface {
	finishWith(s sum, addends ...Op) vector
}

// A laneFinisher reduces a sum a lane at a time instead. It adds to it what is at to, or else the raised row.
type laneFinisher interface {
	finishLanes(s sum, to Mem, r *raised)
}

// A raised is one vector of a row that is to be multiplied by x: see kernel.Set.Raise.
type raised struct{ row, nodes, carry Mem }

// lower returns the row's left neighbours, where they are carried.
func (r raised) lower(lane width) vector { return and(load(r.row.Offset(-int(lane))), r.carry) }

func (r raised) offset(bytes int) raised {
	return raised{row: r.row.Offset(bytes), nodes: r.nodes.Offset(bytes), carry: r.carry.Offset(bytes)}
}

// A folder's sums have room for four terms at first, and for two more after each fold.
type folder interface{ fold(s sum) }

// A pairSummer can add products of two vectors, which finish then divides by S.
type pairSummer interface {
	summer
	finisher
	addProduct(s sum, a, b Mem)
}

// A sumsVariant is one Combine.
type sumsVariant struct {
	machine        machine // if not the kind's own
	planes         int     // the most digits, in an odd prime power
	characteristic int     // if it serves only one
	tile           int     // sums that fit in the registers
	load           func(constants) lazySums
}

// terms bounds the coefficients that are prepared on the stack.
func (v sumsVariant) terms() int {
	if v.planes > 0 {
		return 16
	}
	return 64
}

// on returns the kind as it is on a variant's machine.
func (k kind) on(v sumsVariant) kind {
	if v.machine != nil {
		k.machine = v.machine
	}
	return k
}

// sumTerms returns the sums of count terms, and uses count up. term adds one to all sums, and moves its
// cursors on. extra adds one more, unless it is nil.
func sumTerms(f summer, tile int, count scalar, extra, term func(sums []sum)) []sum {
	sums := make([]sum, tile)
	for i := range sums {
		sums[i] = f.newSum()
	}
	first := 2
	if extra != nil {
		extra(sums)
		first = 1
	}
	folding, ok := f.(folder)
	if !ok {
		repeat(count, func() { term(sums) })
		return sums
	}
	fold := func() {
		for _, s := range sums {
			folding.fold(s)
		}
	}
	top, done := label("pair"), label("done")
	terms := func(n int) {
		for range n {
			term(sums)
			DECQ(count)
			JZ(LabelRef(done))
		}
	}
	terms(first)
	Label(top)
	terms(2)
	fold()
	JMP(LabelRef(top))
	Label(done)
	fold()
	return sums
}

// startSums begins a kernel that sums rows, and returns its arithmetic and the summing of one tile.
func (k kind) startSums(
	v sumsVariant, purpose, signature string, doc ...string,
) (name string, f lazySums, sumTile func(int, Op, func([]sum)) []sum) {
	isa, name = k.machine, purpose+k.suffix
	if len(k.sums) > 1 {
		name = fmt.Sprintf("%s%d%s%s",
			purpose, v.planes, map[int]string{0: "Digits", 3: "Trits"}[v.characteristic], k.suffix)
	}
	kernel(name, signature, doc...)
	f = v.load(loadConstants())
	entries := AllocLocal(v.terms() * f.entryBytes())
	firstEntry := func() scalar {
		entry := GP64()
		LEAQ(entries, entry)
		return entry
	}
	entry, coefficient := firstEntry(), argument("coefficients")
	repeat(argument("count"), func() {
		f.prepare(k.lane.loadSymbol(Mem{Base: coefficient}), Mem{Base: entry})
		ADDQ(U8(k.lane), coefficient)
		ADDQ(U32(f.entryBytes()), entry)
	})
	return name, f, func(tile int, offset Op, extra func([]sum)) []sum {
		entry, row := firstEntry(), cursor("rows", offset).Base
		return sumTerms(f, tile, argument("count"), extra, func(sums []sum) {
			addTerm := f.factor(Mem{Base: entry})
			for i, s := range sums {
				addTerm(s, Mem{Base: row, Disp: i * isa.bytes()})
			}
			ADDQ(parameter("stride"), row)
			ADDQ(U32(f.entryBytes()), entry)
		})
	}
}

// cursor returns the address at an offset from an argument.
func cursor(name string, offset Op) Mem {
	base := argument(name)
	ADDQ(offset, base)
	return Mem{Base: base}
}

func (k kind) lazyCombine(v sumsVariant) string {
	k = k.on(v)
	name, f, sumTile := k.startSums(v, "combine", combineSignature,
		fmt.Sprintf("is dst[i] += Σ coefficients[j]·rows[j·stride+i], for up to %d rows.", v.terms()))
	k.inTiles(v.tile, func(tile int, offset Op) {
		sums, dst := sumTile(tile, offset, nil), cursor("dst", offset)
		for i, s := range sums {
			to := dst.Offset(i * isa.bytes())
			if lanes, ok := f.(laneFinisher); ok {
				lanes.finishLanes(s, to, nil)
			} else {
				isa.move(f.(finisher).finish(s, to), to)
			}
		}
	})
	return name
}

func (k kind) raise(v sumsVariant) string {
	k = k.on(v)
	name, f, sumTile := k.startSums(v, "raise", strings.TrimSuffix(combineSignature, ")")+", nodes, carry *byte)",
		"is dst[i] = rows[i]·nodes[i]/T + rows[i−1]&carry[i] + Σ coefficients[j]·rows[j·stride+i].")
	k.inTiles(v.tile, func(tile int, offset Op) {
		var addNodeProducts func([]sum)
		if pairs, ok := f.(pairSummer); ok {
			addNodeProducts = func(sums []sum) {
				row, nodes := cursor("rows", offset), cursor("nodes", offset)
				for i, s := range sums {
					pairs.addProduct(s, row.Offset(i*isa.bytes()), nodes.Offset(i*isa.bytes()))
				}
			}
		}
		sums := sumTile(tile, offset, addNodeProducts)
		dst := cursor("dst", offset)
		first := raised{row: cursor("rows", offset), nodes: cursor("nodes", offset), carry: cursor("carry", offset)}
		for i, s := range sums {
			to, r := dst.Offset(i*isa.bytes()), first.offset(i*isa.bytes())
			lanes, byLanes := f.(laneFinisher)
			switch {
			case byLanes:
				lanes.finishLanes(s, to, &r)
			case addNodeProducts != nil:
				isa.move(f.(finisher).finish(s, r.lower(k.lane)), to)
			default:
				product := k.load(loadConstants()).products()(k.loadBlock(r.row), k.loadBlock(r.nodes))
				isa.move(f.(digitFinisher).finishWith(s, spill(product[0]), spill(r.lower(k.lane))), to)
			}
		}
	})
	return name
}

// inTiles ends a kernel with a loop over its size.
func (k kind) inTiles(widest int, body func(tile int, offset Op)) {
	offset := cleared()
	for _, tile := range tiles(widest) {
		stride(offset, parameter("size"), tile*k.blockBytes(), func() { body(tile, offset) })
	}
	isa.leave()
}
