package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/rscover/rscover/tools/avogen/arm64"
)

// neon is the machine of arm64. To avo its registers are XMM ones, and package arm64 gives them their numbers.
type neon struct{}

// arm returns the result of one of Arm's instructions, in a new register.
func arm(form arm64.Form, sources ...Op) vector {
	r := XMM()
	form.Emit(r, sources...)
	return r
}

// armOnto is arm for an instruction that accumulates into its first operand. It works on a copy of that.
func armOnto(form arm64.Form, first Op, sources ...Op) vector {
	r := load(first)
	form.Emit(r, sources...)
	return r
}

// both returns the results of an instruction that has one form for the low halves of its operands, and one for the high
// halves.
func (w width) both(halves [2]arm64.Family, a, b Op) (low, high vector) {
	return arm(halves[0](int(w)), a, b), arm(halves[1](int(w)), a, b)
}

// evens and odds gather the even or the odd lanes of two registers into one.
func (w width) evens(a, b vector) vector { return arm(arm64.UZP[0](int(w)), a, b) }
func (w width) odds(a, b vector) vector  { return arm(arm64.UZP[1](int(w)), a, b) }

func (neon) bytes() int                  { return 16 }
func (neon) hasMasks() bool              { return false }
func (neon) register() vector            { return XMM() }
func (neon) move(from, to Op)            { arm64.Move(from, to) }
func (neon) andInto(dst, a vector, b Op) { arm64.AND.Emit(dst, a, b) }
func (neon) xorInto(dst, a vector, b Op) { arm64.EOR.Emit(dst, a, b) }
func (neon) zero() vector                { return arm(arm64.Zero) }
func (neon) hold(pattern Mem) Op         { return pattern }
func (neon) prefetch(Mem, int)           {}
func (neon) leave()                      { RET() }

func (neon) broadcast(w width, c scalar) vector { return arm(arm64.DUP(int(w)), c) }

func (m neon) repeated(from Mem, bytes int) vector {
	if bytes == m.bytes() {
		return load(from)
	}
	r := XMM()
	arm64.LoadRepeated(bytes, from, r)
	return r
}

func (m neon) instruction(o operation, w width) func(...Op) {
	return func(operands ...Op) { m.move(m.result(o, w, operands[1].(vector), operands[0]), operands[2]) }
}

func (m neon) result(o operation, w width, a vector, b Op) vector {
	size := int(w)
	switch o {
	case highProduct:
		return w.odds(w.both(arm64.UMULL, a, inRegister(b)))
	case pairProducts:
		low, high := lane8.both(arm64.UMULL, a, inRegister(b))
		return arm(arm64.ADDP(size), low, high)
	case shiftingLeft, shiftingRight:
		return m.shifted(o, w, a, b)
	case lookingUp:
		return arm(arm64.TBL, a, b)
	}
	return arm(map[operation]arm64.Family{
		adding: arm64.ADD, subtracting: arm64.SUB, minimum: arm64.UMIN, maximum: arm64.UMAX,
		lowProduct: arm64.MUL, zippingLow: arm64.ZIP[0],
	}[o](size), a, b)
}

func (m neon) shifted(o operation, w width, a vector, by Op) vector {
	count, isImmediate := by.(U8)
	switch {
	case isImmediate && o == shiftingLeft:
		return arm(arm64.SHL(int(w), int(count)), a)
	case isImmediate:
		return arm(arm64.USHR(int(w), int(count)), a)
	}
	counts := m.repeated(by.(Mem), int(w))
	if o == shiftingRight {
		counts = w.sub(m.zero(), counts)
	}
	return arm(arm64.USHL(int(w)), a, counts)
}

func (m neon) shiftIn(w width, x, previous vector) vector {
	return arm(arm64.EXT(m.bytes()-int(w)), previous, x)
}

func (neon) zipper(w width) func(x, y vector) (vector, vector) {
	return func(x, y vector) (vector, vector) { return w.both(arm64.ZIP, x, y) }
}

func (neon) unzipper(w width) func(x, y vector) (vector, vector) {
	return func(x, y vector) (vector, vector) { return w.both(arm64.UZP, x, y) }
}

// total adds up the lanes of x.
func (w width) total(x vector) scalar {
	r := GP64()
	arm64.Low64.Emit(r, arm(arm64.UADDLV(int(w)), x))
	return r
}

// equalBits makes up for x86's move of a mask to a register, which NEON lacks. It masks lane i of the comparison with
// 2^(i mod 8), and adds all lanes up. Sixteen bytes are first interleaved into 16-bit lanes, so that the high eight
// count 256 times.
func (m neon) equalBits(w width, a vector, b Op) scalar {
	weights := make([]byte, m.bytes())
	for lane := range w.lanes() {
		weights[lane*int(w)] = 1 << (lane % 8)
	}
	bits := and(arm(arm64.CMEQ(int(w)), a, b), pattern(byWidth(w, "bits8", "bits16", "bits32", "bits64"), weights...))
	if w == lane8 {
		return lane16.total(arm(arm64.ZIP[0](1), bits, arm(arm64.EXT(8), bits, bits)))
	}
	return lane8.total(bits)
}

func (neon) equalLanes(w width, a vector, b Op) scalar {
	return lane8.total(w.do(shiftingRight, arm(arm64.CMEQ(int(w)), a, b), U8(8*w-1)))
}

func (neon) countEqual(w width, count, a, b, _ vector) {
	w.into(count, subtracting, count, arm(arm64.CMEQ(int(w)), a, b))
}

// addWhereLess subtracts y times the comparison, which is −1 or 0.
func (neon) addWhereLess(w width, x, y, a, b vector) vector {
	return armOnto(arm64.MLS(int(w)), x, arm(arm64.CMGT(int(w)), b, a), y)
}

func (neon) addWhereBelow(dst, x, y, a, b vector) {
	lane32.into(dst, adding, x, and(arm(arm64.CMHI(4), b, a), y))
}

// narrow keeps the greatest low half and the greatest high half, as ymm.narrow does.
func (m neon) narrow(w width, dst, src, count scalar) scalar {
	i, most := cleared(), m.zero()
	stride(i, count, 8, func() {
		from, to := Mem{Base: src, Index: i, Scale: 8}, Mem{Base: dst, Index: i, Scale: uint8(w)}
		x := block{load(from), load(from.Offset(16)), load(from.Offset(32)), load(from.Offset(48))}
		largest := lane32.do(maximum, lane32.do(maximum, x[0], x[1]), lane32.do(maximum, x[2], x[3]))
		lane32.into(most, maximum, most, largest)
		x = block{lane32.evens(x[0], x[1]), lane32.evens(x[2], x[3])}
		if w <= lane16 {
			x = block{lane16.evens(x[0], x[1])}
		}
		if w == lane8 {
			arm64.StoreHalf(lane8.evens(x[0], x[0]), to)
		} else {
			x.store(to)
		}
	})
	result := GP64()
	arm64.Low64.Emit(result, lane32.do(maximum, most, arm(arm64.EXT(8), most, most)))
	return result
}

// widen zips the lanes with zeros, until they have 64 bits.
func (m neon) widen(w width, dst, src, count scalar) {
	i := cleared()
	stride(i, count, 8, func() {
		from := Mem{Base: src, Index: i, Scale: uint8(w)}
		var x block
		for at := 0; at < 8*int(w); at += m.bytes() {
			x = append(x, m.repeated(from.Offset(at), min(m.bytes(), 8*int(w))))
		}
		for size := w; size < lane64; size *= 2 {
			var wider block
			for _, part := range x {
				low, high := size.both(arm64.ZIP, part, m.zero())
				wider = append(wider, low, high)
			}
			x = wider[:size] // 8 lanes of twice the size fill so many registers
		}
		x.store(Mem{Base: dst, Index: i, Scale: 8})
	})
}
