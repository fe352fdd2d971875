package words

import (
	"errors"
	"math/big"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file writes a symbol of GF(p^m) as its m digits, the lowest first.

// A Notation is the flags that say how symbols are written.
type Notation struct{ Hex, Digits, LittleEndian bool }

// WithoutDigits is for the lists of points and multipliers, in which a symbol is always one cell.
func (n Notation) WithoutDigits() Notation {
	n.Digits = false
	return n
}

// Alphabet returns the symbols of a field. In a prime field a symbol is its one digit.
func (n Notation) Alphabet(field *gf.Field) Alphabet {
	a := NewAlphabet(field.BigOrder())
	a.littleEndian = n.LittleEndian
	if !n.Digits && field.Degree() > 1 {
		a.field = field
	}
	if n.Digits && field.Degree() > 1 {
		a.digits = &digits{base: field.Characteristic(), count: field.Degree()}
		a.digits.Alphabet = NewAlphabet(new(big.Int).SetUint64(a.digits.base))
		a.digits.littleEndian = n.LittleEndian
	}
	return a
}

type digits struct {
	Alphabet
	base  uint64
	count int
}

// Cell returns the alphabet of what stands in a cell, and the cells in a symbol.
func (a Alphabet) Cell() (cell Alphabet, count int) {
	if a.digits == nil {
		return a, 1
	}
	return a.digits.Alphabet, a.digits.count
}

// Cells returns the digits of some symbols, or the symbols themselves where each is one cell.
func (a Alphabet) Cells(symbols []uint64) []uint64 {
	if a.digits == nil {
		return symbols
	}
	cells := make([]uint64, len(symbols)/a.Limbs()*a.digits.count)
	for i := range len(symbols) / a.Limbs() {
		symbol.SplitDigits(cells[i*a.digits.count:][:a.digits.count], symbols[i*a.Limbs():][:a.Limbs()], a.digits.base)
	}
	return cells
}

// appendJoined appends the symbols of some digits.
func (a Alphabet) appendJoined(word, digits []uint64) []uint64 {
	for own := range slices.Chunk(digits, a.digits.count) {
		var limbs []uint64
		word, limbs = a.extend(word)
		symbol.JoinDigits(limbs, own, a.digits.base)
	}
	return word
}

// digitBlock reads a row of an array whose last axis is the digits.
func (f *Format) digitBlock(b *Batch, word []uint64) (_ []uint64, line int64, err error) {
	inner := Format{Alphabet: f.digits.Alphabet, Length: f.Length * f.digits.count, Binary: f.Binary}
	cells, line, err := inner.block(b, nil)
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Position = (fault.Position-1)/f.digits.count + 1
		return word, line, err
	}
	return f.appendJoined(word, cells), line, err
}
