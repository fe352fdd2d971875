package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// This file holds the steps of Kötter's algorithm that a tableau has postponed: see kernel.Batch.

// A raised is one vector of a row that is to be multiplied by x: see kernel.Update.
type raised struct{ row, nodes, carry Mem }

// left returns the row's left neighbours. The row may have just been stored, and
// then x86 would stall on a load that straddles two of its vectors.
func (r raised) left(lane width) vector {
	if _, stalls := isa.(x86Machine); stalls {
		return isa.shiftIn(lane, load(r.row), load(r.row.Offset(-isa.bytes())))
	}
	return load(r.row.Offset(-int(lane)))
}

// lower returns those that are carried.
func (r raised) lower(lane width) vector { return and(r.left(lane), r.carry) }

func (r raised) offset(bytes int) raised {
	return raised{row: r.row.Offset(bytes), nodes: r.nodes.Offset(bytes), carry: r.carry.Offset(bytes)}
}

// A raiser takes a raised row and its own term in one product.
type raiser interface {
	// raising returns the addition of row·(nodes + a prepared coefficient).
	raising(entry Mem) func(s sum, r raised)
	// rest returns the left neighbours, or nil if raising has added those too.
	rest(r raised) Op
}

func (k kind) addBatch(s *set, v sumsVariant) {
	prepare, entryBytes := k.prepare(v)
	s.facts = append(s.facts, fmt.Sprint("EntryBytes: ", entryBytes), fmt.Sprint("BatchFrom: ", v.batchFrom))
	s.facts = append(s.facts, fmt.Sprint("ZippedStrip: ", v.zippedStrip))
	s.add("Prepare", prepare)
	s.add("CatchUp", k.catchUp(v))
}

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

func batch(field string) Mem { return address(Dereference(Param("b")).Field(field)) }

// A payer writes the kernel that makes a batch's payments. Its state is on the stack, as some
// arithmetic needs nearly all general registers.
type payer struct {
	kind
	f             lazySums
	tile, strands int
	zippedStrip   int

	strip, width Mem // where the strip starts, and its size
	payment      Mem // a pointer to the current one
	to           Mem // where that goes
}

func (k kind) catchUp(v sumsVariant) string {
	name, f := k.startSums(v, "catchUp", "func(k *Constants, b *Batch, from, to int)",
		"makes all payments, a strip at a time, on a range of whole blocks.")
	p := payer{
		kind: k, f: f, tile: v.tile, strands: v.strands, zippedStrip: v.zippedStrip,
		strip: AllocLocal(8), width: AllocLocal(8), payment: AllocLocal(8), to: AllocLocal(8),
	}
	MOVQ(argument("from"), p.strip)
	top := label("strip")
	Label(top)
	p.measureStrip()
	p.payAll()
	p.keepEdges()
	next := advanced(p.strip, p.width).Base
	MOVQ(next, p.strip)
	CMPQ(next, parameter("to"))
	JB(LabelRef(top))
	isa.leave()
	return name
}

func (p payer) measureStrip() {
	width, left := clone(batch("Strip")), argument("to")
	SUBQ(p.strip, left)
	CMPQ(left, width)
	CMOVQCS(left, width)
	MOVQ(width, p.width)
}

// fields returns those of the current payment.
func (p payer) fields() func(name string) Mem {
	payment := Param("b").Dereference(reg.RAX).Field("Updates").Dereference(clone(p.payment)) // only for its type
	return func(name string) Mem { return address(payment.Field(name)) }
}

func (p payer) payAll() {
	top, raising, next := label("payment"), label("raising"), label("next")
	MOVQ(clone(batch("Updates")), p.payment)
	Label(top)
	p.findTarget()
	CMPB(p.fields()("TimesX"), U8(0))
	JNE(LabelRef(raising))
	p.eachTile(p.width, halvedTiles(p.tile), p.addToRow)
	JMP(LabelRef(next))
	Label(raising)
	p.eachTile(p.width, halvedTiles(p.tile), p.addToRaised)
	Label(next)
	if p.zippedStrip > 0 {
		p.zipCopy()
	}
	last := clone(batch("Last"))
	current := clone(p.payment)
	MOVQ(pointerTo(Mem{Base: current, Disp: paymentBytes}), p.payment)
	CMPQ(current, last)
	JNE(LabelRef(top))
}

// zipCopy sets the copy that a payment has just kept beside the one before, if there is one.
func (p payer) zipCopy() {
	field, skip := p.fields(), label("zipped")
	CMPB(field("ToCopy"), U8(0))
	JEQ(LabelRef(skip))
	CMPQ(field("Copy"), U8(0))
	JEQ(LabelRef(skip))
	own, before := clone(p.to), clone(p.to)
	SUBQ(batch("Pitch"), before)
	p.eachTile(p.width, tiles(p.tile), func(tile int, offset Op) {
		x, y := advanced(before, offset), advanced(own, offset)
		for at := 0; at < tile*isa.bytes(); at += isa.bytes() {
			to := zippedAt(y.Offset(at), p.zippedStrip)
			for half, pair := range p.f.(zipper).zip(load(x.Offset(at)), y.Offset(at)) {
				isa.move(pair, to[half])
			}
		}
	})
	Label(skip)
}

// paymentBytes is the size of a kernel.Update.
const paymentBytes = 48

func (p payer) findTarget() {
	field := p.fields()
	to, kept := p.row(field).Base, advanced(batch("Copies"), field("Copy")).Base
	vectors().prefetch(advanced(to, p.width), p.tile*isa.bytes())
	CMPB(field("ToCopy"), U8(0))
	CMOVQNE(kept, to)
	MOVQ(to, p.to)
}

func (p payer) row(field func(string) Mem, offsets ...Op) Mem {
	return advanced(batch("Cells"), append(offsets, field("Row"), p.strip)...)
}

func (p payer) terms(offset Op) terms {
	field := p.fields()
	return terms{
		row:   advanced(batch("Copies"), field("First"), offset).Base,
		entry: advanced(batch("Entries"), field("Entry")).Base,
		count: clone(field("Count")), stride: clone(batch("Pitch")), zippedStrip: p.zippedStrip,
	}
}

func (p payer) addToRow(tile int, offset Op) {
	plain, done := label("plain"), label("done")
	store := func(value func(i int, to, from Mem)) {
		to, from := advanced(p.to, offset), p.row(p.fields(), offset)
		interleave(tile, p.strands, func(i int) { value(i, to.Offset(i*isa.bytes()), from.Offset(i*isa.bytes())) })
	}
	t := p.terms(offset)
	TESTQ(t.count, t.count)
	JZ(LabelRef(plain))
	sums := t.sum(p.f, tile, nil)
	store(func(i int, to, from Mem) { finishTo(p.f, sums[i], to, from) })
	JMP(LabelRef(done))
	Label(plain)
	store(func(_ int, to, from Mem) { isa.move(load(from), to) })
	Label(done)
}

func (p payer) raised(offset Op) raised {
	return raised{
		row:   advanced(batch("Copies"), p.fields()("First"), offset),
		nodes: advanced(batch("Nodes"), p.strip, offset),
		carry: advanced(batch("Carry"), p.strip, offset),
	}
}

// addToRaised leaves as much of the raising as it can to the sums, and the rest to their reduction.
func (p payer) addToRaised(tile int, offset Op) {
	if f, ok := p.f.(raiser); ok {
		p.raiseInOne(f, tile, offset)
		return
	}
	early, late := p.raising()
	var extra func([]sum)
	if early != nil {
		extra = func(sums []sum) {
			r := p.raised(offset)
			for i, s := range sums {
				early(s, r.offset(i*isa.bytes()))
			}
		}
	}
	sums := p.terms(offset).sum(p.f, tile, extra)
	to, r := advanced(p.to, offset), p.raised(offset)
	interleave(tile, p.strands, func(i int) { late(sums[i], r.offset(i*isa.bytes()), to.Offset(i*isa.bytes())) })
}

func (p payer) raiseInOne(f raiser, tile int, offset Op) {
	t := p.terms(offset)
	sums := t.sum(p.f, tile, func(sums []sum) {
		addRaised, r := f.raising(Mem{Base: t.entry}), p.raised(offset)
		for i, s := range sums {
			addRaised(s, r.offset(i*isa.bytes()))
		}
		t.advance(p.f)
		DECQ(t.count)
	})
	to, r := advanced(p.to, offset), p.raised(offset)
	interleave(tile, p.strands, func(i int) {
		finishTo(p.f, sums[i], to.Offset(i*isa.bytes()), f.rest(r.offset(i*isa.bytes())))
	})
}

func (p payer) raising() (early func(sum, raised), late func(s sum, r raised, to Mem)) {
	switch f := p.f.(type) {
	case laneFinisher:
		return nil, func(s sum, r raised, to Mem) { f.finishLanes(s, to, spill(r.lower(p.lane)), &r) }
	case pairSummer:
		return func(s sum, r raised) { f.addProduct(s, r.row, r.nodes) },
			func(s sum, r raised, to Mem) { finishTo(f, s, to, r.lower(p.lane)) }
	}
	// Here the product is scalar work. It goes first, so that it overlaps the sums.
	var products []Op
	early = func(_ sum, r raised) {
		product := p.load(loadConstants()).products()(p.loadBlock(r.row), p.loadBlock(r.nodes))
		products = append(products, spill(product[0]))
	}
	return early, func(s sum, r raised, to Mem) {
		isa.move(p.f.(digitFinisher).finishWith(s, products[0], spill(r.lower(p.lane))), to)
		products = products[1:]
	}
}

// keepEdges puts the last symbol of each copy before its first, for the next strip.
func (p payer) keepEdges() {
	row, width, pitch := clone(batch("Copies")), clone(p.width), clone(batch("Pitch"))
	repeat(clone(batch("Steps")), func() {
		MOVQ(clone(indexed(row, width).Offset(-8)), Mem{Base: row, Disp: -8})
		ADDQ(pitch, row)
	})
}
