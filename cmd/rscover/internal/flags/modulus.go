package flags

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/galois"
)

// This file is --modulus, which is an integer, a polynomial or "least".

const leastModulus = "least"

// monomial matches a term such as -11, x^4, 3x or 2*z**2.
var monomial = regexp.MustCompile(`^([+-]?)(?:([0-9]{1,200})\*?)?(?:([a-zA-Z])(?:(?:\^|\*\*)([0-9]{1,3}))?)?`)

// A modulus is the flag's value.
type modulus struct {
	least   bool
	integer *big.Int
	terms   map[int]*big.Int // by degree
}

func (m *modulus) set(text string) (err error) {
	*m = modulus{least: strings.EqualFold(text, leastModulus)}
	if m.least {
		return nil
	}
	m.integer, err = upToBits(0, 2*galois.MaxPrimeBits).parse(text)
	if errors.Is(err, errNotWhole) {
		if m.terms = parsePolynomial(text); m.terms != nil {
			return nil
		}
		return fmt.Errorf("%w, nor a polynomial such as x^4-11, nor %s", err, leastModulus)
	}
	return err
}

// parsePolynomial returns the coefficients of a polynomial in one variable, by degree; or nil for any other text.
func parsePolynomial(text string) map[int]*big.Int {
	terms, variable := map[int]*big.Int{}, ""
	for rest := strings.NewReplacer(" ", "", "−", "-").Replace(text); rest != ""; {
		m := monomial.FindStringSubmatch(rest)
		sign, factor, letter, exponent := m[1], m[2], m[3], m[4]
		variable = cmp.Or(variable, letter)
		if factor+letter == "" || len(terms) > 0 && sign == "" || letter != "" && letter != variable {
			return nil
		}
		degree, _ := strconv.Atoi(cmp.Or(exponent, strconv.Itoa(len(letter)))) // the pattern has checked both
		c, _ := new(big.Int).SetString(sign+cmp.Or(factor, "1"), 10)
		terms[degree] = c.Add(c, cmp.Or(terms[degree], new(big.Int)))
		rest = rest[len(m[0]):]
	}
	if variable == "" {
		return nil
	}
	return terms
}

// option gives the modulus to GF(q).
func (m *modulus) option(q *big.Int) gf.Option {
	if m.least {
		return gf.WithLeastModulus()
	}
	if m.terms == nil {
		return gf.WithBigModulus(m.integer)
	}
	integer := new(big.Int)
	if p, degree := galois.PrimePower(q); degree > 0 { // or else the field's error comes first
		for degree, c := range m.terms {
			term := new(big.Int).Exp(p, big.NewInt(int64(degree)), nil)
			integer.Add(integer, term.Mul(term, new(big.Int).Mod(c, p)))
		}
	}
	return gf.WithBigModulus(integer)
}
