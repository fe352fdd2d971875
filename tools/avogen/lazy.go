package main

import (
	"fmt"
	"strings"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds Combine and LazyReplay for the kinds that have lazy sums: the kernels of rows.go, with one reduction
// for each sum.

// startSums starts a kernel of one variant, and returns its name and its lazy sums.
func (k kind) startSums(v sumsVariant, purpose, signature string, doc ...string) (name string, f lazySums) {
	isa, name = k.machine, purpose+k.suffix
	if len(k.sums) > 1 {
		name = fmt.Sprintf("%s%d%s%s",
			purpose, v.planes, map[int]string{0: "Digits", 3: "Trits"}[v.characteristic], k.suffix)
	}
	kernel(name, signature, doc...)
	return name, v.load(loadConstants())
}

// prepareAll writes the entries of count neighbouring coefficients, and uses the three registers up.
func (k kind) prepareAll(f lazySums, entry, coefficient, count scalar) {
	repeat(count, func() {
		f.prepare(k.lane.loadSymbol(Mem{Base: coefficient}), Mem{Base: entry})
		ADDQ(U8(k.lane), coefficient)
		ADDQ(U32(f.entryBytes()), entry)
	})
}

// rowTerms returns the terms that the arguments rows, stride and count describe, at an offset in the rows.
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
	k.overSize(v.unroll, func(unroll int, offset Op) {
		sums, dst := rowTerms(entries, offset).sum(f, unroll, nil), cursor("dst", offset)
		interleave(unroll, v.chains, func(i int) {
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
		k.unrolledLoops(parameter("size"), halvedUnrolls(v.unroll), func(unroll int, offset Op) {
			sums, pivot := rowTerms(entries, offset).sum(f, unroll, nil), advanced(target, offset)
			for i, s := range sums {
				to := pivot.Offset(i * isa.bytes())
				finishTo(f, s, to, shifted(load(to)))
			}
		})
	})
	return name
}

// passEdge links a strip of columns to its neighbours, as the product by x moves one symbol across each border. It
// returns edges[step], which the strip on the left has written, in all lanes. In its place it writes the row's last
// symbol, for the strip on the right.
func (k kind) passEdge(row Op) vector {
	edge := Mem{Base: argument("edges"), Index: argument("steps"), Scale: uint8(k.lane)}
	entering := isa.repeated(edge, int(k.lane))
	k.lane.storeSymbol(k.lane.loadSymbol(advanced(row, parameter("size")).Offset(-int(k.lane))), edge)
	return entering
}
