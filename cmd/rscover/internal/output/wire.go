package output

import (
	"encoding/binary"
	"math"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file is --wire, the binary conversation between the Python package and its own copy of this
// command. It is hidden, and nothing about it is promised. All numbers are little-endian.
//
// The command first writes q and the modulus in 72 bytes each, and n and k in 8. Then it answers blocks. Symbols
// have the smallest size that fits, or whole limbs; decode's are followed by a byte each for erasures, and with
// --wire-constraints both decode's and cover's by constraints ([words.Binary]). Costs and vectors are float64.
// An Answer is the codeword, the message if there is one, and 4 bytes
// for each count or 8 for each real. A list is its length in 4 bytes, and then so many answers, or counts of 8 bytes.

type wireLayout struct{ words.Binary }

func wireGreeting(code *grs.Code) []byte {
	const limbs = symbol.MaxLimbs
	numbers := symbol.AppendLimbs(nil, code.Field().BigOrder(), limbs)
	numbers = symbol.AppendLimbs(numbers, code.Field().BigModulus(), limbs)
	return words.Binary{Size: 8}.Append(nil, append(numbers, uint64(code.N()), uint64(code.K()))...)
}

func (w wireLayout) Single(l Line, a *Answer) Line {
	l = w.Append(l, a.codeword...)
	l = w.Append(l, a.message...)
	for _, m := range a.figures {
		if m.isReal {
			l = binary.LittleEndian.AppendUint64(l, math.Float64bits(m.real))
		} else {
			l = binary.LittleEndian.AppendUint32(l, uint32(m.count))
		}
	}
	return l
}

func (w wireLayout) Entry(l Line, a *Answer, at Place) Line {
	if at.Index == 0 {
		l = binary.LittleEndian.AppendUint32(l, uint32(at.Count))
	}
	return w.Single(l, a)
}

func (wireLayout) EmptyList(l Line, _ int) Line { return binary.LittleEndian.AppendUint32(l, 0) }
