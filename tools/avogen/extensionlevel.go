package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// This file holds the butterflies in GF(p^m) whose twiddles lie in GF(p). Such a twiddle multiplies each digit alone,
// so these are the prime field's butterflies, with the twiddles a symbol apart.

func (e extension) level(d direction) string {
	isa = e.machine
	name := e.startLevel(string(d) + e.suffix)
	for half := e.symbol; half < isa.bytes(); half *= 2 {
		longer := label("longer")
		CMPQ(parameter("half"), U8(half))
		JNE(LabelRef(longer))
		e.shortGroups(d, half)
		Label(longer)
	}
	f, timesTwiddle := e.wholeTwiddler()
	e.groups(d, f, timesTwiddle, e.symbol)
	return name
}

// shortGroups emits a level in which half of a group is shorter than a register. It loads two registers, gathers the
// low halves of their groups in one and the high halves in another, and repeats each group's twiddle over its half.
func (e extension) shortGroups(d direction, half int) {
	f, groups := e.load(loadConstants()), isa.bytes()/half
	unzip, zip := isa.(x86Machine).pieces(half)
	indices := make([]byte, isa.bytes())
	for at := 0; at < len(indices); at += 4 {
		indices[at] = byte((at/half*e.symbol + at%int(e.lane)) / 4)
	}
	spread := load(pattern(fmt.Sprintf("twiddles%dIn%dFor%d", e.lane, e.symbol, half), indices...))
	product, data, twiddles, left := f.products(), argument("data"), argument("twiddles"), argument("groups")
	next := label("groups")
	Label(next)
	w := block{op(VPERMD, spread, isa.repeated(Mem{Base: twiddles}, groups*e.symbol))}
	lows, highs := unzip(load(Mem{Base: data}), load(Mem{Base: data, Disp: isa.bytes()}))
	a, b := butterfly(f, d, block{lows}, block{highs}, func(x block) block { return product(x, w) })
	first, second := zip(a[0], b[0])
	block{first, second}.store(Mem{Base: data})
	ADDQ(U32(2*isa.bytes()), data)
	ADDQ(U32(groups*e.symbol), twiddles)
	SUBQ(U8(groups), left)
	JNZ(LabelRef(next))
	isa.leave()
}
