package extension

import (
	"math/bits"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// A Packing puts the digits of a symbol side by side in its lane, the lowest first. So packed symbols compare as their
// integers do, and an element of GF(p) is its own integer. It is immutable.
type Packing struct {
	*galois.Quotient
	slot int // the bits for each digit
}

// NewPacking returns the packing of a field.
func NewPacking(s galois.Spec) *Packing {
	return &Packing{Quotient: s.Huge.Quotient, slot: s.SlotBits()}
}

// halfLimb is the slot of the fields that proof systems use most, for which Unpack has a loop of its own.
const halfLimb = 32

// Unpack sets digits to the M digits of a lane.
func (p *Packing) Unpack(digits, lane []uint64) {
	if p.slot == halfLimb {
		for i := range digits[:p.M] {
			digits[i] = lane[i>>1] >> (i & 1 * halfLimb) & (1<<halfLimb - 1)
		}
		return
	}
	for i := range digits[:p.M] {
		limb, shift := i*p.slot/64, uint(i*p.slot%64)
		digit := lane[limb] >> shift
		if int(shift)+p.slot > 64 {
			digit |= lane[limb+1] << (64 - shift)
		}
		digits[i] = digit & (1<<p.slot - 1)
	}
}

// Pack undoes Unpack.
func (p *Packing) Pack(lane, digits []uint64) {
	clear(lane)
	for i, digit := range digits[:p.M] {
		limb, shift := i*p.slot/64, uint(i*p.slot%64)
		lane[limb] |= digit << shift
		if int(shift)+p.slot > 64 {
			lane[limb+1] = digit >> (64 - shift)
		}
	}
}

// FromInteger sets a lane to the element that a caller's integer stands for.
func (p *Packing) FromInteger(lane, integer []uint64) {
	var short [galois.ShortDegree]uint64
	digits := p.room(short[:])
	symbol.SplitDigits(digits, integer, p.P)
	p.Pack(lane, digits)
}

// ToInteger undoes FromInteger.
func (p *Packing) ToInteger(integer, lane []uint64) {
	var short [galois.ShortDegree]uint64
	digits := p.room(short[:])
	p.Unpack(digits, lane)
	symbol.JoinDigits(integer, digits, p.P)
}

// room returns space for M digits: the start of short, if that is long enough. It is inlined, so that neither array
// leaves the stack.
func (p *Packing) room(short []uint64) []uint64 {
	if p.M > len(short) {
		return new([galois.MaxDigits]uint64)[:p.M]
	}
	return short[:p.M]
}

// isPrime reports whether a lane holds an element of the prime field.
func (p *Packing) isPrime(lane []uint64) bool {
	return bits.Len64(lane[0]) <= p.slot && symbol.IsZeroLimbs(lane[1:])
}

// The operations below take lanes, and dst may be a source.

// add sets dst = a+b, or a−b.
func (p *Packing) add(dst, a, b []uint64, subtract bool) {
	var shortA, shortB [galois.ShortDegree]uint64
	x, y := p.room(shortA[:]), p.room(shortB[:])
	p.Unpack(x, a)
	p.Unpack(y, b)
	for i, digit := range y {
		if !subtract {
			digit = p.P - digit
		}
		x[i] = galois.SubMod(x[i], digit, p.P)
	}
	p.Pack(dst, x)
}

func (p *Packing) mul(dst, a, b []uint64) {
	var shortA, shortB [galois.ShortDegree]uint64
	x, y := p.room(shortA[:]), p.room(shortB[:])
	p.Unpack(x, a)
	p.Unpack(y, b)
	if p.isPrime(b) {
		x, y = y, x
	}
	p.Mul(x, x, y)
	p.Pack(dst, x)
}

func (p *Packing) invert(dst, a []uint64) {
	var short [galois.ShortDegree]uint64
	x := p.room(short[:])
	p.Unpack(x, a)
	p.Invert(x, x)
	p.Pack(dst, x)
}
