package output

import (
	"math"
	"strconv"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/internal/support/table"
)

// VectorColumn is the one field of a complex vector.
const VectorColumn = "vector"

var complexType = words.Binary{Size: 16, Class: words.Complex}

// AppendVector appends a complex vector. In text, that is input for quantize.
func (o *Options) AppendVector(l Line, vector []complex128) Line {
	switch {
	case o.Wire || o.Format == NPY:
		for _, z := range vector {
			l = words.Binary{Size: 8}.Append(l, math.Float64bits(real(z)), math.Float64bits(imag(z)))
		}
		return l
	case o.Format == table.JSONL:
		l = l.text(`{"vector":[`)
		for _, z := range vector {
			l = l.text("[").real(real(z)).text(",").real(imag(z)).text("],")
		}
		return l[:len(l)-1].text("]}\n")
	}
	for _, z := range vector {
		l = l.real(real(z))
		if imag(z) >= 0 {
			l = l.text("+")
		}
		l = l.real(imag(z)).text("j ")
	}
	return l[:len(l)-1].text("\n")
}

// real drops the sign of a zero.
func (l Line) real(x float64) Line { return strconv.AppendFloat(l, x+0, 'g', -1, 64) }
