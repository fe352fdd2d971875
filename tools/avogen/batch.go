package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the kernels of a batch of Kötter's algorithm; kernel.Batch draws its data.
//
// One step adds a multiple of the pivot row to every other row, and multiplies the pivot row by x−α. Taken one at a
// time, each step loads, reduces and stores the whole tableau. A batch postpones some steps, and keeps a copy P_t of
// the pivot row of each. A row is then brought up to date by one lazy sum, whose products are added up unreduced and
// reduced once (sums.go). It has one of two forms:
//
//	row ← row + Σ c_t·P_t
//	row ← x·P_first + Σ c_t·P_t     if the row was itself the pivot of the step "first"
//
// In the second form c_first is −α. A row holds derivatives at the columns' points, so by the product rule its product
// with x is
//
//	(x·P)[i] = node[i]·P[i] + (P[i−1] & carry[i])
//
// where node[i] is the point of column i, and carry[i] is all ones if column i−1 holds the next lower derivative at
// that point.

// An xTerm locates the operands of one vector of x·P: the vector of the copy P, and the nodes and carry masks of its
// columns.
type xTerm struct{ row, nodes, carry Mem }

// left returns P[i−1] in each lane i. The copy may have just been stored, and x86 stalls on a load that straddles two
// recent stores. So there it loads two aligned vectors, and shifts.
func (r xTerm) left(lane width) vector {
	if _, stalls := isa.(x86Machine); stalls {
		return isa.shiftIn(lane, load(r.row), load(r.row.Offset(-isa.bytes())))
	}
	return load(r.row.Offset(-int(lane)))
}

// lower returns P[i−1] & carry[i].
func (r xTerm) lower(lane width) vector { return and(r.left(lane), r.carry) }

func (r xTerm) offset(bytes int) xTerm {
	return xTerm{row: r.row.Offset(bytes), nodes: r.nodes.Offset(bytes), carry: r.carry.Offset(bytes)}
}

// An xTermAdder is lazy sums that add x·P + c·P with one product, as P[i]·(node[i]+c).
type xTermAdder interface {
	// timesX returns the function that adds P[i]·(node[i]+c) to a sum, for the prepared coefficient c at entry.
	timesX(entry Mem) func(s sum, r xTerm)
	// rest returns P[i−1] & carry[i], to be added after the reduction; or nil if timesX has added that too.
	rest(r xTerm) Op
}

// addBatch writes Prepare and CatchUp, and adds them to a set.
func (k kind) addBatch(s *set, v sumsVariant) {
	prepare, entryBytes := k.prepare(v)
	s.facts = append(s.facts, fmt.Sprint("EntryBytes: ", entryBytes), fmt.Sprint("BatchFrom: ", v.batchFrom))
	s.facts = append(s.facts, fmt.Sprint("ZippedStrip: ", v.zippedStrip))
	s.add("Prepare", prepare)
	s.add("CatchUp", k.catchUp(v))
}

// prepare writes the kernel that turns a batch's multipliers into entries: the form in which the lazy sums read a
// coefficient. That is done once for a batch, and not for each strip of columns.
func (k kind) prepare(v sumsVariant) (name string, entryBytes int) {
	name, f := k.startSums(v, "prepare", "func(k *Constants, entries, multipliers *byte, count, pitch, rows int)",
		"prepares count multipliers in each of some rows. In both arrays, the rows are pitch places apart.")
	place := cleared()
	repeat(argument("rows"), func() {
		entry := clone(place)
		IMUL3Q(U32(f.entryBytes()), entry, entry)
		ADDQ(parameter("entries"), entry)
		multiplier := pointerTo(Mem{Base: argument("multipliers"), Index: place, Scale: uint8(k.lane)})
		k.prepareAll(f, entry, multiplier, argument("count"))
		ADDQ(parameter("pitch"), place)
	})
	isa.leave()
	return name, f.entryBytes()
}

// batch returns the address of a field of the kernel's *kernel.Batch.
func batch(field string) Mem { return address(Dereference(Param("b")).Field(field)) }

// An updater writes CatchUp, whose loops are, from the outside in: strips of columns, so narrow that the copies stay in
// the cache; the batch's updates; the blocks of the strip; the terms of one sum. The state of the outer loops is on the
// stack, as some arithmetic needs nearly all general registers.
type updater struct {
	kind
	f              lazySums
	unroll, chains int
	zippedStrip    int

	strip, width Mem // the offset of the strip in a row, and its size
	update       Mem // a pointer to the current kernel.Update
	to           Mem // the address at which its result goes
}

func (k kind) catchUp(v sumsVariant) string {
	name, f := k.startSums(v, "catchUp", "func(k *Constants, b *Batch, from, to int)",
		"applies all updates, a strip at a time, on a range of whole blocks.")
	u := updater{
		kind: k, f: f, unroll: v.unroll, chains: v.chains, zippedStrip: v.zippedStrip,
		strip: AllocLocal(8), width: AllocLocal(8), update: AllocLocal(8), to: AllocLocal(8),
	}
	MOVQ(argument("from"), u.strip)
	top := label("strip")
	Label(top)
	u.measureStrip()
	u.applyAll()
	u.keepEdges()
	next := advanced(u.strip, u.width).Base
	MOVQ(next, u.strip)
	CMPQ(next, parameter("to"))
	JB(LabelRef(top))
	isa.leave()
	return name
}

// measureStrip sets width = min(Batch.Strip, to − strip).
func (u updater) measureStrip() {
	width, left := clone(batch("Strip")), argument("to")
	SUBQ(u.strip, left)
	CMPQ(left, width)
	CMOVQCS(left, width)
	MOVQ(width, u.width)
}

// fields returns the look-up of the current kernel.Update's fields.
func (u updater) fields() func(name string) Mem {
	update := Param("b").Dereference(reg.RAX).Field("Updates").Dereference(clone(u.update)) // only for its type
	return func(name string) Mem { return address(update.Field(name)) }
}

// applyAll emits the loop over the updates, on one strip.
func (u updater) applyAll() {
	top, timesX, next := label("update"), label("timesX"), label("next")
	MOVQ(clone(batch("Updates")), u.update)
	Label(top)
	u.findTarget()
	CMPB(u.fields()("TimesX"), U8(0))
	JNE(LabelRef(timesX))
	u.unrolledLoops(u.width, halvedUnrolls(u.unroll), u.addToRow)
	JMP(LabelRef(next))
	Label(timesX)
	u.unrolledLoops(u.width, halvedUnrolls(u.unroll), u.addToXTerm)
	Label(next)
	if u.zippedStrip > 0 {
		u.zipCopy()
	}
	last := clone(batch("Last"))
	current := clone(u.update)
	MOVQ(pointerTo(Mem{Base: current, Disp: updateBytes}), u.update)
	CMPQ(current, last)
	JNE(LabelRef(top))
}

// zipCopy interleaves the lanes of a new copy P_t with those of P_(t−1), if the update has made one and t > 0. The sums
// of all later rows then take both terms with one instruction, and need not interleave them again.
func (u updater) zipCopy() {
	field, skip := u.fields(), label("zipped")
	CMPB(field("ToCopy"), U8(0))
	JEQ(LabelRef(skip))
	CMPQ(field("Copy"), U8(0))
	JEQ(LabelRef(skip))
	own, before := clone(u.to), clone(u.to)
	SUBQ(batch("Pitch"), before)
	u.unrolledLoops(u.width, unrolls(u.unroll), func(unroll int, offset Op) {
		x, y := advanced(before, offset), advanced(own, offset)
		for at := 0; at < unroll*isa.bytes(); at += isa.bytes() {
			to := zippedAt(y.Offset(at), u.zippedStrip)
			for half, pair := range u.f.(zipper).zip(load(x.Offset(at)), y.Offset(at)) {
				isa.move(pair, to[half])
			}
		}
	})
	Label(skip)
}

// updateBytes is the size of a kernel.Update.
const updateBytes = 48

// findTarget sets to: the strip of the update's row, or with ToCopy that of a copy. It also prefetches the row's next
// strip.
func (u updater) findTarget() {
	field := u.fields()
	to, kept := u.row(field).Base, advanced(batch("Copies"), field("Copy")).Base
	vectors().prefetch(advanced(to, u.width), u.unroll*isa.bytes())
	CMPB(field("ToCopy"), U8(0))
	CMOVQNE(kept, to)
	MOVQ(to, u.to)
}

// row returns the address of the strip in the update's row, plus some offsets.
func (u updater) row(field func(string) Mem, offsets ...Op) Mem {
	return advanced(batch("Cells"), append(offsets, field("Row"), u.strip)...)
}

// terms returns the copies and the coefficients of the update's sum, at an offset in the strip.
func (u updater) terms(offset Op) terms {
	field := u.fields()
	return terms{
		row:   advanced(batch("Copies"), field("First"), offset).Base,
		entry: advanced(batch("Entries"), field("Entry")).Base,
		count: clone(field("Count")), stride: clone(batch("Pitch")), zippedStrip: u.zippedStrip,
	}
}

// addToRow emits target = row + Σ c_t·P_t for some blocks. Without terms that is a plain copy.
func (u updater) addToRow(unroll int, offset Op) {
	plain, done := label("plain"), label("done")
	store := func(value func(i int, to, from Mem)) {
		to, from := advanced(u.to, offset), u.row(u.fields(), offset)
		interleave(unroll, u.chains, func(i int) { value(i, to.Offset(i*isa.bytes()), from.Offset(i*isa.bytes())) })
	}
	t := u.terms(offset)
	TESTQ(t.count, t.count)
	JZ(LabelRef(plain))
	sums := t.sum(u.f, unroll, nil)
	store(func(i int, to, from Mem) { finishTo(u.f, sums[i], to, from) })
	JMP(LabelRef(done))
	Label(plain)
	store(func(_ int, to, from Mem) { isa.move(load(from), to) })
	Label(done)
}

func (u updater) xTerm(offset Op) xTerm {
	return xTerm{
		row:   advanced(batch("Copies"), u.fields()("First"), offset),
		nodes: advanced(batch("Nodes"), u.strip, offset),
		carry: advanced(batch("Carry"), u.strip, offset),
	}
}

// addToXTerm emits target = x·P_first + Σ c_t·P_t for some blocks. As much of x·P as the arithmetic allows goes into
// the lazy sums, where it shares their reduction.
func (u updater) addToXTerm(unroll int, offset Op) {
	if f, ok := u.f.(xTermAdder); ok {
		u.addFusedXTerm(f, unroll, offset)
		return
	}
	early, late := u.timesX()
	var extra func([]sum)
	if early != nil {
		extra = func(sums []sum) {
			r := u.xTerm(offset)
			for i, s := range sums {
				early(s, r.offset(i*isa.bytes()))
			}
		}
	}
	sums := u.terms(offset).sum(u.f, unroll, extra)
	to, r := advanced(u.to, offset), u.xTerm(offset)
	interleave(unroll, u.chains, func(i int) { late(sums[i], r.offset(i*isa.bytes()), to.Offset(i*isa.bytes())) })
}

// addFusedXTerm is addToXTerm where the first term and x·P share one product.
func (u updater) addFusedXTerm(f xTermAdder, unroll int, offset Op) {
	t := u.terms(offset)
	sums := t.sum(u.f, unroll, func(sums []sum) {
		addXTerm, r := f.timesX(Mem{Base: t.entry}), u.xTerm(offset)
		for i, s := range sums {
			addXTerm(s, r.offset(i*isa.bytes()))
		}
		t.advance(u.f)
		DECQ(t.count)
	})
	to, r := advanced(u.to, offset), u.xTerm(offset)
	interleave(unroll, u.chains, func(i int) {
		finishTo(u.f, sums[i], to.Offset(i*isa.bytes()), f.rest(r.offset(i*isa.bytes())))
	})
}

// timesX returns the two parts of adding x·P, for an arithmetic that is no xTermAdder. early runs before the terms are
// summed, and may be nil. late reduces the sum, adds what is left of x·P, and stores the result.
func (u updater) timesX() (early func(sum, xTerm), late func(s sum, r xTerm, to Mem)) {
	switch f := u.f.(type) {
	case laneFinisher:
		return nil, func(s sum, r xTerm, to Mem) { f.finishLanes(s, to, spill(r.lower(u.lane)), &r) }
	case pairSummer:
		return func(s sum, r xTerm) { f.addProduct(s, r.row, r.nodes) },
			func(s sum, r xTerm, to Mem) { finishTo(f, s, to, r.lower(u.lane)) }
	}
	// In the odd prime powers, node[i]·P[i] goes a lane at a time through logarithms. That scalar work comes first, so
	// that the processor overlaps it with the vector work of the sums.
	var products []Op
	early = func(_ sum, r xTerm) {
		product := u.load(loadConstants()).products()(u.loadBlock(r.row), u.loadBlock(r.nodes))
		products = append(products, spill(product[0]))
	}
	return early, func(s sum, r xTerm, to Mem) {
		isa.move(u.f.(digitFinisher).finishWith(s, products[0], spill(r.lower(u.lane))), to)
		products = products[1:]
	}
}

// keepEdges moves the last 8 bytes of each copy to just before its start. There the next strip finds P[i−1] for its
// first column.
func (u updater) keepEdges() {
	row, width, pitch := clone(batch("Copies")), clone(u.width), clone(batch("Pitch"))
	repeat(clone(batch("Steps")), func() {
		MOVQ(clone(indexed(row, width).Offset(-8)), Mem{Base: row, Disp: -8})
		ADDQ(pitch, row)
	})
}
