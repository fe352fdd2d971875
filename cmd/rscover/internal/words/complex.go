package words

import (
	"bytes"
	"fmt"
	"math/cmplx"
	"strconv"
	"strings"
)

// This file holds the ways in which programs print a complex number.

const (
	magnitude      = `(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?`
	withPoint      = `[0-9]+\.[0-9]*(?:e[+-][0-9]+)?`
	followedBy     = `(?:[\s,;\])}#]|$)`
	firstOfComplex = "+-.0123456789"
)

var (
	// inParentheses is Python's (1+2j).
	inParentheses = pattern(`^\( *([^\s,;#()\[\]{}]+) *\)`)
	// spacedSign is MATLAB's and Julia's 1.0 + 2.0i.
	spacedSign = pattern(`^([+-]?` + magnitude + ` *[+-] +` + magnitude + `(?:[ij]|im))` + followedBy)
	// padded is NumPy's 1. +2.j, whose parts are filled up to the longest in the array.
	padded = pattern(`^([+-]?` + withPoint + `( +)[+-]` + withPoint + `j)` + followedBy)
)

// cutComplex is cutToken, but takes a complex number in any of those forms for one cell.
func cutComplex(text []byte) (t token, rest []byte) {
	t, rest = cutToken(text)
	if text[0] == '(' {
		if m := inParentheses().FindSubmatch(text); m != nil {
			return token{text: m[1]}, text[len(m[0]):]
		}
	}
	goesOn := len(rest) > 0 && rest[0] == ' ' && !isImaginary(t.text)
	if !goesOn || !strings.Contains(firstOfComplex, string(text[:1])) {
		return t, rest
	}
	if m := spacedSign().FindSubmatch(text); m != nil {
		return token{text: m[1]}, text[len(m[1]):]
	}
	if m := padded().FindSubmatch(text); m != nil {
		return token{text: m[1], gap: len(m[2])}, text[len(m[1]):]
	}
	return t, rest
}

func isImaginary(cell []byte) bool {
	return len(cell) > 0 && strings.IndexByte("ijJ", cell[len(cell)-1]) >= 0 || bytes.HasSuffix(cell, []byte("im"))
}

// asGoWritesIt drops a cell's spaces, and writes its imaginary unit as strconv reads it.
var asGoWritesIt = strings.NewReplacer(" ", "", "j", "i", "J", "i", "im", "i")

func parseComplex(cell []byte) (complex128, error) {
	text := string(cell)
	if strings.Contains(text, " ") && !spacedSign().Match(cell) && !padded().Match(cell) {
		text = "" // a quoted cell may hold any spaces
	}
	z, err := strconv.ParseComplex(asGoWritesIt.Replace(text), 128)
	if err != nil || cmplx.IsInf(z) || cmplx.IsNaN(z) {
		return 0, fmt.Errorf("%s is not a finite number such as 1+2j", quote(cell))
	}
	return z, nil
}

// betweenPoints finds, in a number with both parts, the real part's decimals and the imaginary part's start.
var betweenPoints = pattern(`^[+-]?[0-9]+\.([0-9]*(?:e[+-][0-9]+)?) *([+-][0-9]+)\.[0-9]*(?:e[+-][0-9]+)?j$`)

// alignedByNumPy reports whether the gaps in a run's cells are NumPy's padding. Then every cell has both
// parts, and their points are always equally far apart: just far enough for the longest decimals and the
// longest imaginary part in the array. With otherRows, those may stand in another run.
func alignedByNumPy(cells []placed, otherRows bool) bool {
	var width, decimals, imaginary int
	for i, c := range cells {
		m := betweenPoints().FindSubmatch(c.text)
		if m == nil || i > 0 && len(m[1])+c.gap+len(m[2]) != width {
			return false
		}
		width = len(m[1]) + c.gap + len(m[2])
		decimals = max(decimals, len(m[1]))
		imaginary = max(imaginary, len(m[2]))
	}
	// People do not write "1." for 1, so that is a row cut from a larger array.
	return otherRows || decimals+imaginary == width || decimals == 0
}

// splitGaps reads each cell that has a gap as a real entry and an imaginary one.
func splitGaps(cells []placed) (entries []placed) {
	for _, c := range cells {
		if c.gap > 0 {
			first, second, _ := bytes.Cut(c.text, []byte(" "))
			entries = append(entries, placed{token: token{text: first}, line: c.line})
			c.token = token{text: bytes.TrimSpace(second)}
		}
		entries = append(entries, c)
	}
	return entries
}
