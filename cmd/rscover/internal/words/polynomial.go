package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file reads a symbol of GF(p^m), m > 1, as a polynomial in one name, such as α^6 or 2*z4^2 + 1. The name stands
// for x, the root of the modulus; name.go holds an input to one name.

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	namePattern  = `\\?\pL[\pL0-9_]*`
	// An exponent may stand in LaTeX's braces, or in parentheses.
	exponentPattern = `(?:\^|\*\*) ?(?:[-−]?[0-9]+|\{-?[0-9]+\}|\(-?[0-9]+\))|⁻?[` + superscripts + `]+`
	// maxExponent is the most characters in an exponent. The order of the largest field has 78 digits.
	maxExponent = 200
)

var (
	// firstTerm matches a sign, and then a power of the name with or without its coefficient, or else a constant.
	firstTerm = pattern(`^ *([-+−]?) *(?:(?:([0-9]+)( ?[*·] ?)?)?(` + namePattern + `)(?: ?(` + exponentPattern +
		`))?|([0-9]+))`)
	plainExponent = strings.NewReplacer(
		"^", "", "*", "", " ", "", "{", "", "}", "", "(", "", ")", "", "−", "-", "⁻", "-",
		"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

	// floatWithExponent matches a number such as 2e+1, which is twenty, and no polynomial in e.
	floatWithExponent = pattern(`^[+-]?[0-9.]+[eE][+-]?[0-9]+$`)
	// notAName matches what is more likely a missing value, a digit that was mistyped, or hexadecimal.
	notAName = pattern(`^((?i:na|nan|inf|null|none|nil|true|false|missing)|[lIOo]|[0-9a-fA-F]{2,})$`)

	errSumAmongSpaces = errors.New("a row that has a sum needs commas or semicolons between its symbols")
)

// A term is ±coefficient·name^exponent. A constant has no name.
type term struct {
	negative                    bool
	coefficient, name, exponent string // in decimal, or empty for 1
	juxtaposed                  bool   // no sign of multiplication follows the coefficient
}

// cutTerms takes the longest polynomial from the start of a text. It has no terms unless one of them has a name.
func cutTerms(text []byte) (terms []term, size int) {
	named := false
	for size < len(text) && (named || len(terms) < 2) { // there is one constant at most
		m := firstTerm().FindSubmatch(text[size:])
		if m == nil || len(terms) > 0 && len(m[1]) == 0 {
			break
		}
		terms = append(terms, term{
			negative:    len(m[1]) > 0 && m[1][0] != '+',
			coefficient: string(m[2]) + string(m[6]),
			name:        string(m[4]),
			exponent:    plainExponent.Replace(string(m[5])),
			juxtaposed:  len(m[2]) > 0 && len(m[3]) == 0,
		})
		named = named || len(m[4]) > 0
		size += len(m[0])
	}
	if !named {
		return nil, 0
	}
	return terms, size
}

// polynomial returns the terms of a cell, or nil if it is no polynomial that the format takes.
func (f *Format) polynomial(cell []byte) []term {
	if f.naming == nil || floatWithExponent().Match(cell) {
		return nil
	}
	terms, size := cutTerms(cell)
	for _, t := range terms {
		// As galois prints 2α, but never 1α or 0α. So 1O and 0C stay typos.
		if t.juxtaposed && (t.coefficient == "1" || t.coefficient[0] == '0' || f.field.Characteristic() == 2) {
			return nil
		}
		if size < len(cell) || notAName().MatchString(t.name) {
			return nil
		}
	}
	return terms
}

// joinTerms takes a cell that was just cut from a text. If the cell starts a polynomial with spaces in it, it returns
// that whole polynomial in its place, with the text that follows.
func (f *Format) joinTerms(t token, text, rest []byte) (token, []byte) {
	if f.naming == nil || t.quoted || len(t.text)+len(rest) != len(text) {
		return t, rest
	}
	if len(rest) > 0 && rest[0] == '(' && f.polynomial(t.text) != nil {
		t.fault = fmt.Errorf("%s is not a number%s", quote(t.text), adviceOnElements)
	}
	// Rows of plain numbers must stay quick, so the pattern is tried only where an operator adjoins the space.
	if len(rest) == 0 || rest[0] != ' ' || !nearOperator(t.text, bytes.TrimLeft(rest, " ")) {
		return t, rest
	}
	if _, size := cutTerms(text); size > len(t.text) && !floatWithExponent().Match(t.text) {
		size += cellEnd(text[size:])
		return token{text: text[:size]}, text[size:]
	}
	return t, rest
}

// nearOperator reports whether one text ends with an operator, or another starts with one.
func nearOperator(left, right []byte) bool {
	const operators = "+-−*·^"
	isOperator := func(c rune) bool { return strings.ContainsRune(operators, c) }
	return len(bytes.TrimRightFunc(left, isOperator)) < len(left) ||
		len(bytes.TrimLeftFunc(right, isOperator)) < len(right)
}

// evaluate sets the limbs of a symbol to the sum of some terms.
func evaluate(field *gf.Field, limbs []uint64, terms []term) error {
	p := new(big.Int).SetUint64(field.Characteristic()) // as a symbol, this is x
	sum := new(big.Int)
	for _, t := range terms {
		if max(len(t.coefficient), len(t.exponent)) > maxExponent {
			return errors.New("has too long a number")
		}
		value, _ := new(big.Int).SetString(cmp.Or(t.coefficient, "1"), 10) // the pattern has checked the digits
		if value.Cmp(p) >= 0 {
			return fmt.Errorf("has the coefficient %d, and coefficients are below p = %d", value, p)
		}
		if t.name != "" {
			exponent, _ := new(big.Int).SetString(cmp.Or(t.exponent, "1"), 10)
			value = field.BigMul(value, field.BigPow(p, exponent))
		}
		if t.negative {
			sum = field.BigSub(sum, value)
		} else {
			sum = field.BigAdd(sum, value)
		}
	}
	symbol.AppendLimbs(limbs[:0], sum, len(limbs))
	return nil
}

// element reads a cell that is a number or a polynomial, into limbs that are 0.
func (r *row) element(limbs []uint64, text []byte) error {
	var terms []term
	if !allDigits(text) {
		terms = r.polynomial(text)
	}
	if terms == nil {
		return r.symbol(limbs, text, r.line)
	}
	for _, t := range terms {
		if err := r.checkName(t.name); err != nil {
			return err
		}
	}
	r.hasSum = r.hasSum || len(terms) > 1
	if err := evaluate(r.field, limbs, terms); err != nil {
		return fmt.Errorf("%s %w", quote(text), err)
	}
	return nil
}
