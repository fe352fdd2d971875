package main

import (
	"fmt"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the kernels that sum rows, and reduce once.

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
