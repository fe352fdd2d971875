package symbol

import (
	"cmp"
	"math"
	"math/big"
	"sort"
	"unsafe"
)

// Narrow is the lanes of one machine word or less.
type Narrow interface {
	uint8 | uint16 | uint32 | uint64
}

// Huge is the lanes of several limbs, the least significant first. Every lane lengthens a first build. But in the
// lane of nine limbs, primes of up to 384 bits would take half as much memory again, and long codes that the limits
// accept would pass 1 GiB.
type Huge interface {
	[2]uint64 | [4]uint64 | [6]uint64 | [9]uint64
}

// MaxLimbs is the limbs of the widest lane.
const MaxLimbs = 9

// Any is all lanes.
type Any interface{ Narrow | Huge }

// IsHuge reports whether a lane has several limbs.
func IsHuge[E Any]() bool { return unsafe.Sizeof(*new(E)) > 8 }

// Zero returns 0.
func Zero[E Any]() (zero E) { return zero }

// IsZero reports whether a is 0.
func IsZero[E Any](a E) bool { return a == *new(E) }

// Of returns the symbol v, which must fit the lane.
func Of[E Any](v uint64) (a E) {
	switch unsafe.Sizeof(a) {
	case 1:
		*(*uint8)(unsafe.Pointer(&a)) = uint8(v)
	case 2:
		*(*uint16)(unsafe.Pointer(&a)) = uint16(v)
	case 4:
		*(*uint32)(unsafe.Pointer(&a)) = uint32(v)
	default:
		*(*uint64)(unsafe.Pointer(&a)) = v
	}
	return a
}

// Low returns the low 64 bits of a, which in a narrow lane are all of it.
func Low[E Any](a E) uint64 {
	switch unsafe.Sizeof(a) {
	case 1:
		return uint64(*(*uint8)(unsafe.Pointer(&a)))
	case 2:
		return uint64(*(*uint16)(unsafe.Pointer(&a)))
	case 4:
		return uint64(*(*uint32)(unsafe.Pointer(&a)))
	}
	return *(*uint64)(unsafe.Pointer(&a))
}

// Limbs returns the limbs of a symbol in a huge lane. They are the symbol's own memory.
func Limbs[E Any](a *E) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(a)), unsafe.Sizeof(*a)/8)
}

// FromLimbs returns the symbol with these limbs, which must fit the lane.
func FromLimbs[E Any](limbs []uint64) (a E) {
	if !IsHuge[E]() {
		return Of[E](limbs[0])
	}
	copy(Limbs(&a), limbs)
	return a
}

// FromBig returns the symbol v, which must fit the lane. It allocates, so it is not for inner loops.
func FromBig[E Any](v *big.Int) E { return FromLimbs[E](AppendLimbs(nil, v, MaxLimbs)) }

// Bit returns 2^i.
func Bit[E Any](i int) E {
	var limbs [MaxLimbs]uint64
	limbs[i/64] = 1 << (i % 64)
	return FromLimbs[E](limbs[:])
}

// Limb returns limb i of a, or 0 past its last.
func Limb[E Any](a E, i int) uint64 {
	switch {
	case i == 0:
		return Low(a)
	case i < int(unsafe.Sizeof(a)/8):
		return Limbs(&a)[i]
	}
	return 0
}

// Ones returns the mask of all bits.
func Ones[E Any]() (a E) {
	if !IsHuge[E]() {
		return Of[E](math.MaxUint64)
	}
	for i := range Limbs(&a) {
		Limbs(&a)[i] = math.MaxUint64
	}
	return a
}

// Compare orders symbols as integers.
func Compare[E Any](a, b E) int {
	if IsHuge[E]() {
		return CompareLimbs(Limbs(&a), Limbs(&b))
	}
	return cmp.Compare(Low(a), Low(b))
}

// CompareWords orders words of one length by their first symbols that differ.
func CompareWords[E Any](a, b []E) int {
	for i, x := range a {
		if x != b[i] {
			return Compare(x, b[i])
		}
	}
	return 0
}

// SortWords sorts words of one length by [CompareWords]. Unlike slices.SortFunc, it compiles no sort for each lane.
func SortWords[E Any](words [][]E) {
	sort.Slice(words, func(i, j int) bool { return CompareWords(words[i], words[j]) < 0 })
}
