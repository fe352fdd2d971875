package words

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
)

// An Alphabet is the symbols 0..q−1. Words are flat, with [Alphabet.Limbs] uint64s for each symbol.
type Alphabet struct {
	most      []uint64 // q−1
	positions bool     // it is that of [Positions], and of no field

	// These come from a [Notation].
	digits       *digits   // nil where a symbol is one number
	field        *gf.Field // if a symbol may be a polynomial; or nil
	littleEndian bool
}

// NewAlphabet returns that of GF(q).
func NewAlphabet(q *big.Int) Alphabet {
	most := new(big.Int).Sub(q, big.NewInt(1))
	return Alphabet{most: symbol.AppendLimbs(nil, most, (most.BitLen()+63)/64)}
}

// Positions returns the alphabet of the positions that a word can have.
func Positions() Alphabet { return Alphabet{most: []uint64{grs.MaxLength - 1}, positions: true} }

// Greatest returns q−1.
func (a Alphabet) Greatest() *big.Int { return symbol.Big(a.most) }

// Limbs returns the uint64s in a symbol.
func (a Alphabet) Limbs() int { return max(1, len(a.most)) }

// Bits returns the length of the greatest symbol.
func (a Alphabet) Bits() int { return 64*(len(a.most)-1) + bits.Len64(a.most[len(a.most)-1]) }

// HexWidth returns the hexadecimal digits in each symbol.
func (a Alphabet) HexWidth() int {
	if a.littleEndian {
		return 2 * a.Raw().Size
	}
	return (a.Bits() + 3) / 4
}

// Smallest returns the smallest little-endian type of NumPy's that holds the symbols, or else whole limbs.
func (a Alphabet) Smallest() Binary {
	t := Binary{Size: 8 * a.Limbs(), Class: Unsigned}
	for t.Size > 1 && t.Size <= 8 && a.Bits() <= 4*t.Size {
		t.Size /= 2
	}
	return t
}

// Raw returns the type of the symbols under --bytes, in the plain byte format.
func (a Alphabet) Raw() Binary {
	return Binary{Size: (a.Bits() + 7) / 8, Class: Unsigned, BigEndian: true}
}

func (a Alphabet) order() *big.Int {
	most := a.Greatest()
	return most.Add(most, big.NewInt(1))
}

func (a Alphabet) holds(limbs []uint64) bool { return symbol.CompareLimbs(limbs, a.most) <= 0 }

// extend appends the symbol 0, and returns its limbs too.
func (a Alphabet) extend(word []uint64) (extended, limbs []uint64) {
	extended = append(word, make([]uint64, a.Limbs())...)
	return extended, extended[len(word):]
}

func (a Alphabet) outside(value string) error {
	if a.positions {
		return fmt.Errorf("%s is outside the limits, 0 to %d", value, a.Greatest())
	}
	return fmt.Errorf("%s is outside the field, whose symbols are 0..%d", value, a.Greatest())
}
