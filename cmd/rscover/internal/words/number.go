package words

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rscover/rscover/internal/field/symbol"
)

// This file holds the rules for one cell.

// appendSymbols reads a cell into the row, which is one symbol except in hexadecimal. After an error, the faulty one
// is the last.
func (r *row) appendSymbols(text []byte) error {
	if r.Hex && !isErasure(text) {
		return r.appendHex(text)
	}
	var limbs []uint64
	r.cells, limbs = r.extend(r.cells)
	if isErasure(text) {
		return r.eraseLast(text)
	}
	return r.element(limbs, text)
}

func isErasure(text []byte) bool {
	return string(text) == "?" || string(text) == "null" || string(text) == "None"
}

func (r *row) eraseLast(text []byte) error {
	if !r.Erasures {
		return fmt.Errorf("%s is an erasure, which only decode and cover take", text)
	}
	r.Erased = append(r.Erased, r.count()-1)
	return nil
}

// symbol reads a number into limbs that are 0.
func (f *Format) symbol(limbs []uint64, text []byte, line int64) (err error) {
	if len(text) > 0 && allDigits(text) {
		err = parseDecimal(limbs, text)
	} else {
		err = f.wholeNumber(limbs, text, line)
	}
	switch {
	case errors.Is(err, strconv.ErrRange) || err == nil && !f.holds(limbs):
		return f.outside(quote(text))
	case err != nil:
		return fmt.Errorf("%s %w%s", quote(text), err, advice(text))
	}
	return nil
}

// parseDecimal and parseHex return strconv.ErrRange for a number that does not fit.
func parseDecimal(limbs []uint64, digits []byte) error {
	if _, fits := parseDigits(limbs, digits); !fits {
		return strconv.ErrRange
	}
	return nil
}

func parseHex(limbs []uint64, digits []byte) (err error) {
	const perLimb = 16
	digits = bytes.TrimLeft(digits, "0")
	if len(digits) > perLimb*len(limbs) {
		return strconv.ErrRange
	}
	for i := 0; len(digits) > 0 && err == nil; i++ {
		from := max(0, len(digits)-perLimb)
		limbs[i], err = strconv.ParseUint(string(digits[from:]), 16, 64)
		digits = digits[:from]
	}
	return err
}

// quote makes a piece of the input short and safe enough to print.
func quote(text []byte) string {
	if len(text) > 40 {
		return fmt.Sprintf("%q…", text[:40])
	}
	return fmt.Sprintf("%q", text)
}

var (
	hexadecimal = pattern(`^\+?0[xX]([0-9a-fA-F]+)$`)
	decimal     = pattern(`^([+-]?)([0-9]*)(\.[0-9]*)?(?:[eE]([+-]?[0-9]{1,6}))?$`)
	bareHex     = pattern(`^[0-9a-fA-F]{2,}([ :-][0-9a-fA-F]{2,})*$`)
	grouped     = pattern(`^[1-9][0-9]{0,2}([.,'’_\pZ][0-9]{3})+$`)
	element     = pattern(`^(Z|z[0-9]+|\pL+[0-9]*[+^*].*|[0-9]+\*\pL.*)$`)
)

const adviceOnElements = "; write field elements as integers, or in GF(p^m) with m > 1 as polynomials in one name"

// advice guesses what a cell that is no symbol was meant to be.
func advice(text []byte) string {
	switch {
	case grouped().Match(text):
		return "; write numbers without thousands marks"
	case bareHex().Match(text) && !decimal().Match(text):
		return "; for hexadecimal, give --hex"
	case element().Match(text):
		return adviceOnElements
	}
	return ""
}

// maxExact is the least float64 that another integer rounds to.
const maxExact = 1 << 53

var errPastExact = errors.New("is 2^53 or more, where floating point rounds; write it as an integer")

// wholeNumber reads hexadecimal, and decimals with a point or an exponent. It works
// on the digits, so nothing is rounded. Past the limbs or below 0 it returns strconv.ErrRange.
func (f *Format) wholeNumber(limbs []uint64, text []byte, line int64) error {
	if m := hexadecimal().FindSubmatch(text); m != nil {
		return parseHex(limbs, m[1])
	}
	m := decimal().FindStringSubmatch(string(text))
	if m == nil || m[2]+strings.TrimPrefix(m[3], ".") == "" {
		return errors.New("is not a number")
	}
	fraction := strings.TrimPrefix(m[3], ".")
	exponent, _ := strconv.Atoi(m[4]) // 0 if there is none
	written := strings.TrimLeft(m[2]+fraction, "0")
	unwritten := exponent - len(fraction) // places between the last digit and the units
	digits := strings.TrimRight(written, "0")
	zeros := unwritten + len(written) - len(digits)
	switch {
	case digits == "":
		return nil
	case zeros < 0:
		return errors.New("is not a whole number")
	case m[1] == "-" || zeros > 20*len(limbs):
		return strconv.ErrRange
	}
	err := parseDecimal(limbs, []byte(digits+strings.Repeat("0", zeros)))
	switch {
	case err != nil:
		return err
	case (limbs[0] >= maxExact || !symbol.IsZeroLimbs(limbs[1:])) && m[3]+m[4] != "":
		return errPastExact
	case unwritten > 0 && len(written) >= 3:
		return errors.New("stops short of the units, so it was probably rounded; write it in full")
	case unwritten > 0:
		f.Notes.once("short float", line, "%s and its like are read as exact; if they were rounded, write them in full",
			text)
	case len(fraction) == 3 && grouped().Match(text):
		f.Notes.once("thousands", line, "the point in %s is read as a decimal point, not as a thousands mark", text)
	}
	return nil
}

// appendHex reads any number of symbols, perhaps with colons or hyphens between them. An erasure is all question marks.
func (r *row) appendHex(text []byte) (err error) {
	width := r.HexWidth()
	if m := hexadecimal().FindSubmatch(text); m != nil {
		padding := bytes.Repeat([]byte("0"), max(0, width-len(m[1])))
		if text = append(padding, m[1]...); r.littleEndian { // the zeros of the high bytes come last
			text = slices.Concat(padding[:len(padding)%2], m[1], padding[len(padding)%2:])
		}
	}
	for len(text) > 0 && err == nil {
		var limbs []uint64
		r.cells, limbs = r.extend(r.cells)
		digits := text[:min(width, len(text))]
		switch {
		case bytes.Count(digits, []byte("?")) == width:
			err = r.eraseLast(digits)
		case len(digits) < width || parseHex(limbs, r.turned(digits)) != nil:
			err = fmt.Errorf("%s is not %d hexadecimal digits", quote(digits), width)
		case !r.holds(limbs):
			err = r.outside(fmt.Sprintf("%s, or %d,", quote(digits), symbol.Big(limbs)))
		}
		text = text[len(digits):]
		if len(text) > 1 && (text[0] == ':' || text[0] == '-') {
			text = text[1:]
		}
	}
	return err
}
