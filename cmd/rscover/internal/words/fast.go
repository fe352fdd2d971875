package words

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// This file reads the usual rows without the tokenizer. Each function reports whether it has read a whole row of the
// right length. If not, it leaves the batch as it was, and the full parser reads the row or finds its fault.

// plain reads a line of decimals with one and the same byte between them.
func (f *Format) plain(b *Batch, word []uint64) (_ []uint64, ok bool) {
	var separator byte
	most := f.most[0]
	for text, at := b.text, 0; at < len(text); at++ {
		value, digits := eightDigits(load(text, at))
		if digits == 0 {
			break
		}
		for at += digits; digits == 8; at += digits {
			var low uint64
			low, digits = eightDigits(load(text, at))
			high, scaled := bits.Mul64(value, powersOfTen[digits&15])
			value = scaled + low
			if high != 0 || value < low {
				return word, false
			}
		}
		if value > most || at == len(text) {
			break
		}
		word = append(word, value)
		c := text[at]
		if c == separator && c != 0 {
			continue
		}
		if c == '\n' && len(word) == f.Length && !b.open {
			b.text = text[at+1:]
			return word, true
		}
		if len(word) > 1 || !partsPlainly(c) {
			break
		}
		separator = c
	}
	return word, false
}

func partsPlainly(c byte) bool { return c == ' ' || c == ',' || c == '\t' || c == ';' }

// plainList reads a row such as [1,2,3] or (1, 2, 3), which ends its line or its field. Numbers of eight digits or
// more are left to the full parser, and so are leading zeros, which may belong to a thousands mark.
func (f *Format) plainList(b *Batch, word []uint64) (_ []uint64, ok bool) {
	text := b.text
	closer := byte(']')
	if text[0] == '(' {
		closer = ')'
	}
	for at := 1; at < len(text); at++ {
		value, digits := eightDigits(load(text, at))
		if digits == 0 || digits == 8 || digits > 1 && text[at] == '0' || value > f.most[0] {
			break
		}
		word = append(word, value)
		at += digits
		rest := text[min(at+1, len(text)):]
		switch {
		case at == len(text):
			return word, false
		case text[at] == closer && len(word) == f.Length && (len(rest) == 0 || rest[0] == '\n'):
			b.text = rest[min(1, len(rest)):]
			return word, true
		case text[at] != ',':
			return word, false
		case len(rest) > 0 && rest[0] == ' ':
			at++
		}
	}
	return word, false
}

// readFast tries the function of this file that suits the next row.
func (f *Format) readFast(b *Batch, word []uint64) (_ []uint64, ok bool) {
	switch {
	case len(b.text) == 0 || f.Hex || f.digits != nil || f.indexed || f.column > 0:
		return word, false
	case f.Limbs() > 1:
		return f.plainLimbs(b, word)
	case b.depth == 0 && (b.text[0] == '[' || b.text[0] == '('):
		return f.plainList(b, word)
	}
	return f.plain(b, word)
}

// plainLimbs is plain for symbols of several limbs.
func (f *Format) plainLimbs(b *Batch, word []uint64) (_ []uint64, ok bool) {
	var separator byte
	word = slices.Grow(word, f.Length*f.Limbs())
	for text := b.text; ; {
		var limbs []uint64
		word, limbs = f.extend(word)
		digits, fits := parseDigits(limbs, text)
		if digits == 0 || digits == len(text) || !fits || !f.holds(limbs) {
			return word, false
		}
		c := text[digits]
		text = text[digits+1:]
		switch {
		case c == '\n' && len(word) == f.Length*len(limbs) && !b.open:
			b.text = text
			return word, true
		case separator == 0 && partsPlainly(c):
			separator = c
		case c != separator || c == 0:
			return word, false
		}
	}
}

// parseDigits reads the decimal digits that a text starts with,
// into limbs that are 0. It stops as soon as they do not fit.
func parseDigits(limbs []uint64, text []byte) (digits int, fits bool) {
	for taken := 16; taken == 16; digits += taken {
		var carry uint64
		carry, taken = eightDigits(load(text, digits))
		scale := powersOfTen[taken&15]
		if taken == 8 {
			low, more := eightDigits(load(text, digits+8))
			carry = carry*powersOfTen[more&15] + low
			scale *= powersOfTen[more&15]
			taken += more
		}
		for i, limb := range limbs {
			high, low := bits.Mul64(limb, scale)
			limbs[i], carry = bits.Add64(low, carry, 0)
			carry += high
		}
		if carry != 0 {
			return digits + taken, false
		}
	}
	return digits, true
}

var powersOfTen = [16]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// load returns eight bytes, with zeros past the end.
func load(text []byte, at int) uint64 {
	if at+8 <= len(text) {
		return binary.LittleEndian.Uint64(text[at:])
	}
	var last [8]byte
	copy(last[:], text[at:])
	return binary.LittleEndian.Uint64(last[:])
}

// eightDigits reads the digits that eight bytes start with. No branch depends on their number.
func eightDigits(bytes uint64) (value uint64, digits int) {
	const each = 0x0101010101010101
	bytes ^= '0' * each
	digits = bits.TrailingZeros64((bytes|(bytes+(0x80-10)*each))&(0x80*each)) / 8
	bytes <<= (64 - 8*digits) & 63
	// Neighbours join into pairs, fours and eights.
	bytes = bytes * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	bytes = bytes * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return bytes * (10000<<32 + 1) >> 32 * uint64(min(digits, 1)), digits
}
