package words

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"github.com/rscover/rscover/decode"
)

// This file holds the rules for one cell.

// appendSymbols reads a cell, which is one symbol except in hexadecimal. After an error, the faulty one is the last.
func (f *Format) appendSymbols(dst []uint64, text []byte, line int64) ([]uint64, error) {
	if f.Hex && !isErasure(text) {
		return f.appendHex(dst, text)
	}
	value, err := f.symbol(text, line)
	return append(dst, value), err
}

func isErasure(text []byte) bool {
	return string(text) == "?" || string(text) == "null" || string(text) == "None"
}

func (f *Format) erasure(text []byte) (uint64, error) {
	if !f.Erasures {
		return 0, fmt.Errorf("%s is an erasure, which only decode takes", text)
	}
	return decode.Erased, nil
}

func (f *Format) symbol(text []byte, line int64) (uint64, error) {
	if isErasure(text) {
		return f.erasure(text)
	}
	value, err := strconv.ParseUint(string(text), 10, 64)
	if err != nil {
		value, err = f.wholeNumber(text, line)
	}
	switch {
	case errors.Is(err, strconv.ErrRange) || err == nil && value >= f.Q:
		return 0, f.outside(quote(text))
	case err != nil:
		return 0, fmt.Errorf("%s %w%s", quote(text), err, advice(text))
	}
	return value, nil
}

func (f *Format) outside(value string) error {
	return fmt.Errorf("%s is outside the field, whose symbols are 0..%d", value, f.Q-1)
}

// quote makes a piece of the input short and safe enough to print.
func quote(text []byte) string {
	if len(text) > 40 {
		return fmt.Sprintf("%q…", text[:40])
	}
	return fmt.Sprintf("%q", text)
}

var (
	hexadecimal = regexp.MustCompile(`^\+?0[xX]([0-9a-fA-F]+)$`)
	decimal     = regexp.MustCompile(`^([+-]?)([0-9]*)(\.[0-9]*)?(?:[eE]([+-]?[0-9]{1,6}))?$`)
	bareHex     = regexp.MustCompile(`^[0-9a-fA-F]{2,}([ :-][0-9a-fA-F]{2,})*$`)
	grouped     = regexp.MustCompile(`^[1-9][0-9]{0,2}([.,'’_\pZ][0-9]{3})+$`)
	element     = regexp.MustCompile(`^(Z|z[0-9]+|\pL+[0-9]*[+^*].*|[0-9]+\*\pL.*)$`)
)

// advice guesses what a cell that is no symbol was meant to be.
func advice(text []byte) string {
	switch {
	case grouped.Match(text):
		return "; write numbers without thousands marks"
	case bareHex.Match(text) && !decimal.Match(text):
		return "; for hexadecimal, give --hex"
	case element.Match(text):
		return "; write field elements as integers, as SageMath's to_integer() does"
	}
	return ""
}

// maxExact is the least float64 that another integer rounds to.
const maxExact = 1 << 53

var errPastExact = errors.New("is 2^53 or more, where floating point rounds; write it as an integer")

// wholeNumber reads hexadecimal, and decimals with a point or an exponent. It works
// on the digits, so nothing is rounded. Past 64 bits or below 0 it returns strconv.ErrRange.
func (f *Format) wholeNumber(text []byte, line int64) (uint64, error) {
	if m := hexadecimal.FindSubmatch(text); m != nil {
		return strconv.ParseUint(string(m[1]), 16, 64)
	}
	m := decimal.FindStringSubmatch(string(text))
	if m == nil || m[2]+strings.TrimPrefix(m[3], ".") == "" {
		return 0, errors.New("is not a number")
	}
	fraction := strings.TrimPrefix(m[3], ".")
	exponent, _ := strconv.Atoi(m[4]) // 0 if there is none
	written := strings.TrimLeft(m[2]+fraction, "0")
	unwritten := exponent - len(fraction) // places between the last digit and the units
	digits := strings.TrimRight(written, "0")
	zeros := unwritten + len(written) - len(digits)
	switch {
	case digits == "":
		return 0, nil
	case zeros < 0:
		return 0, errors.New("is not a whole number")
	case m[1] == "-" || zeros > 20:
		return 0, strconv.ErrRange
	}
	value, err := strconv.ParseUint(digits+strings.Repeat("0", zeros), 10, 64)
	switch {
	case err != nil:
		return 0, err
	case value >= maxExact && m[3]+m[4] != "":
		return 0, errPastExact
	case unwritten > 0 && len(written) >= 3:
		return 0, errors.New("stops short of the units, so it was probably rounded; write it in full")
	case unwritten > 0:
		f.Notes.once("short float", line, "%s and its like are read as exact; if they were rounded, write them in full", text)
	case len(fraction) == 3 && grouped.Match(text):
		f.Notes.once("thousands", line, "the point in %s is read as a decimal point, not as a thousands mark", text)
	}
	return value, nil
}

// HexWidth returns the digits in each symbol of GF(q).
func HexWidth(q uint64) int { return (bits.Len64(q-1) + 3) / 4 }

// appendHex reads any number of symbols, perhaps with colons or hyphens between them. An erasure is all question marks.
func (f *Format) appendHex(dst []uint64, text []byte) ([]uint64, error) {
	width := HexWidth(f.Q)
	if m := hexadecimal.FindSubmatch(text); m != nil {
		text = append(bytes.Repeat([]byte("0"), max(0, width-len(m[1]))), m[1]...)
	}
	for len(text) > 0 {
		digits := text[:min(width, len(text))]
		value, err := strconv.ParseUint(string(digits), 16, 64)
		switch {
		case bytes.Count(digits, []byte("?")) == width:
			value, err = f.erasure(digits)
		case err != nil || len(digits) < width:
			err = fmt.Errorf("%s is not %d hexadecimal digits", quote(digits), width)
		case value >= f.Q:
			err = f.outside(fmt.Sprintf("%s, or %d,", quote(digits), value))
		}
		dst, text = append(dst, value), text[len(digits):]
		if err != nil {
			return dst, err
		}
		if len(text) > 1 && (text[0] == ':' || text[0] == '-') {
			text = text[1:]
		}
	}
	return dst, nil
}
