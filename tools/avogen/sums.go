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

// A laneFinisher reduces a sum a lane at a time instead. It adds the vector at plus, and the product of a raised
// row and its nodes unless r is nil.
type laneFinisher interface {
	finishLanes(s sum, to, plus Mem, r *raised)
}

// finishTo stores a sum plus a vector.
func finishTo(f summer, s sum, to Mem, plus Op) {
	lanes, byLanes := f.(laneFinisher)
	if !byLanes {
		isa.move(f.(finisher).finish(s, plus), to)
		return
	}
	inMemory, ok := plus.(Mem)
	if !ok {
		inMemory = spill(plus)
	}
	lanes.finishLanes(s, to, inMemory, nil)
}

// twinSums can add two terms for the price of one.
type twinSums interface {
	// factors returns the addition of x and y, times two prepared coefficients in a row.
	factors(entries Mem) func(s sum, x, y Mem)
}

// A folder's sums have room for four terms at first, and for two more after each fold.
type folder interface{ fold(s sum) }

// A pairSummer can add products of two vectors, which finish then divides by S.
type pairSummer interface {
	summer
	finisher
	addProduct(s sum, a, b Op)
}

// inPairs is for lazy sums that are such too.
func inPairs(load func(constants) lazySums) func(constants) pairSummer {
	return func(k constants) pairSummer { return load(k).(pairSummer) }
}

// A sumsVariant is one Combine.
type sumsVariant struct {
	machine        machine // if not the kind's own
	planes         int     // the most digits, in an odd prime power
	characteristic int     // if it serves only one
	tile           int     // sums that fit in the registers
	strands        int     // of those, how many are reduced at once
	batchFrom      int     // as in kernel.Set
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

func newSums(f summer, tile int) []sum {
	sums := make([]sum, tile)
	for i := range sums {
		sums[i] = f.newSum()
	}
	return sums
}

// sumTerms returns the sums of count terms, and uses count up. term adds one to all sums, and moves its
// cursors on. extra adds one more, unless it is nil.
func sumTerms(f summer, tile int, count scalar, extra, term func(sums []sum)) []sum {
	sums, first := newSums(f, tile), 2
	if extra != nil {
		extra(sums)
		first = 1
	}
	folding, ok := f.(folder)
	if !ok {
		all := func() { repeat(count, func() { term(sums) }) }
		if extra == nil {
			all()
			return sums
		}
		TESTQ(count, count) // extra may have taken the only one
		unlessZero(all)
		return sums
	}
	fold := func() {
		for _, s := range sums {
			folding.fold(s)
		}
	}
	top, done := label("pair"), label("done")
	some := func(n int) {
		for range n {
			term(sums)
			DECQ(count)
			JZ(LabelRef(done))
		}
	}
	some(first)
	Label(top)
	some(2)
	fold()
	JMP(LabelRef(top))
	Label(done)
	fold()
	return sums
}

// terms is some rows and their prepared coefficients. To sum them uses the three registers up.
type terms struct {
	row, entry, count scalar
	stride            Op
}

// sum returns a tile of sums. extra adds one more term to each, unless it is nil.
func (t terms) sum(f lazySums, tile int, extra func([]sum)) []sum {
	if twins, ok := f.(twinSums); ok {
		return t.sumInTwos(f, twins, tile, extra)
	}
	return sumTerms(f, tile, t.count, extra, func(sums []sum) {
		t.addOne(f, sums)
		t.advance(f)
	})
}

func (t terms) advance(f lazySums) {
	ADDQ(t.stride, t.row)
	ADDQ(U32(f.entryBytes()), t.entry)
}

func (t terms) addOne(f lazySums, sums []sum) {
	addTerm := f.factor(Mem{Base: t.entry})
	for i, s := range sums {
		addTerm(s, Mem{Base: t.row, Disp: i * isa.bytes()})
	}
}

func (t terms) sumInTwos(f lazySums, twins twinSums, tile int, extra func([]sum)) []sum {
	sums, stride := newSums(f, tile), clone(t.stride)
	if extra != nil {
		extra(sums)
	}
	top, odd := label("twins"), label("odd")
	SUBQ(U8(2), t.count)
	JB(LabelRef(odd))
	Label(top)
	addTerms := twins.factors(Mem{Base: t.entry})
	for i, s := range sums {
		addTerms(s, Mem{Base: t.row, Disp: i * isa.bytes()}, indexed(t.row, stride).Offset(i*isa.bytes()))
	}
	LEAQ(Mem{Base: t.row, Index: stride, Scale: 2}, t.row)
	ADDQ(U32(2*f.entryBytes()), t.entry)
	SUBQ(U8(2), t.count)
	JCC(LabelRef(top))
	Label(odd)
	TESTQ(U32(1), t.count)
	unlessZero(func() { t.addOne(f, sums) })
	return sums
}

// startSums begins one of a variant's kernels, and returns its arithmetic.
func (k kind) startSums(v sumsVariant, purpose, signature string, doc ...string) (name string, f lazySums) {
	isa, name = k.machine, purpose+k.suffix
	if len(k.sums) > 1 {
		name = fmt.Sprintf("%s%d%s%s",
			purpose, v.planes, map[int]string{0: "Digits", 3: "Trits"}[v.characteristic], k.suffix)
	}
	kernel(name, signature, doc...)
	return name, v.load(loadConstants())
}

// prepareAll prepares some coefficients in a row, and uses the registers up.
func (k kind) prepareAll(f lazySums, entry, coefficient, count scalar) {
	repeat(count, func() {
		f.prepare(k.lane.loadSymbol(Mem{Base: coefficient}), Mem{Base: entry})
		ADDQ(U8(k.lane), coefficient)
		ADDQ(U32(f.entryBytes()), entry)
	})
}

// rowTerms returns the terms of the arguments rows, stride and count, at an offset.
func rowTerms(entries Mem, offset Op) terms {
	return terms{
		row: cursor("rows", offset).Base, entry: pointerTo(entries), count: argument("count"),
		stride: parameter("stride"),
	}
}

// cursor returns the address at an offset from an argument.
func cursor(name string, offset Op) Mem { return advanced(parameter(name), offset) }

func (k kind) lazyCombine(v sumsVariant) string {
	name, f := k.startSums(v, "combine", combineSignature,
		fmt.Sprintf("is dst[i] += Σ coefficients[j]·rows[j·stride+i], for up to %d rows.", v.terms()))
	entries := AllocLocal(v.terms() * f.entryBytes())
	k.prepareAll(f, pointerTo(entries), argument("coefficients"), argument("count"))
	k.inTiles(v.tile, func(tile int, offset Op) {
		sums, dst := rowTerms(entries, offset).sum(f, tile, nil), cursor("dst", offset)
		interleave(tile, v.strands, func(i int) {
			to := dst.Offset(i * isa.bytes())
			finishTo(f, sums[i], to, to)
		})
	})
	return name
}

func (k kind) lazyReplay(v sumsVariant) string {
	name, f := k.startSums(v, "lazyReplay", strings.TrimSuffix(replaySignature, ")")+", edges *byte)",
		fmt.Sprintf("is a replay on a strip of up to %d rows. For each step, edges has the symbol", v.terms()),
		"that enters the pivot row from the left, and gets the one that leaves it.")
	entries, target := AllocLocal(v.terms()*f.entryBytes()), AllocLocal(8)
	k.eachRecord(func(record, row scalar) {
		MOVQ(row, target)
		k.prepareAll(f, pointerTo(entries), record, argument("count"))
		shifted := k.lane.shifterAfter(k.passEdge(target))
		k.eachTile(parameter("size"), halvedTiles(v.tile), func(tile int, offset Op) {
			sums, pivot := rowTerms(entries, offset).sum(f, tile, nil), advanced(target, offset)
			for i, s := range sums {
				to := pivot.Offset(i * isa.bytes())
				finishTo(f, s, to, shifted(load(to)))
			}
		})
	})
	return name
}

// passEdge returns the current step's edge in all lanes, and puts the last symbol of its row in its place.
func (k kind) passEdge(row Op) vector {
	edge := Mem{Base: argument("edges"), Index: argument("steps"), Scale: uint8(k.lane)}
	entering := isa.repeated(edge, int(k.lane))
	k.lane.storeSymbol(k.lane.loadSymbol(advanced(row, parameter("size")).Offset(-int(k.lane))), edge)
	return entering
}

// inTiles ends a kernel with a loop over its size.
func (k kind) inTiles(widest int, body func(tile int, offset Op)) {
	k.eachTile(parameter("size"), halvedTiles(widest), body)
	isa.leave()
}

// eachTile goes along so many bytes, in tiles of some widths.
func (k kind) eachTile(size Op, widths []int, body func(tile int, offset Op)) {
	offset := cleared()
	for _, tile := range widths {
		stride(offset, size, tile*k.blockBytes(), func() { body(tile, offset) })
	}
}
