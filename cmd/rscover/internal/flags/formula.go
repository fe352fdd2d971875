package flags

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/rscover/rscover/grs"
)

// This file reads the sizes that follow q and n, such as q-1, 3n/4, (q-1)/2 and 1..n-1.

var formula = regexp.MustCompile(
	`^(?:([0-9]{1,9})\*?)?(?:([qn])|\(([qn])([+-][0-9]{1,9})\))` +
		`(?:\*([0-9]{1,9}))?(?:/([1-9][0-9]{0,8}))?([+-][0-9]{1,9})?$`)

// The groups of that pattern.
const (
	factorBefore = iota + 1
	bareVariable
	innerVariable
	innerShift
	factorAfter
	divisor
	outerShift
)

// sizeValue is -n or -k, which may follow some variables.
func sizeValue(list *[]uint64, formulas *string, variables string) *Value {
	return List(func(text string) (err error) {
		if *formulas = ""; !strings.ContainsAny(text, variables) {
			*list, err = between(1, grs.MaxLength).parseList(text)
			return err
		}
		*list, *formulas = []uint64{1}, strings.ReplaceAll(text, " ", "")
		for _, term := range strings.Split(strings.ReplaceAll(*formulas, "..", ","), ",") {
			m := formula.FindStringSubmatch(term)
			if m != nil && strings.Contains(variables, m[bareVariable]+m[innerVariable]) {
				continue
			}
			if _, err := parseNumber(term, 1, grs.MaxLength); err != nil {
				last := variables[len(variables)-1]
				return fmt.Errorf("%w, nor a size such as %c-1 or 3%c/4", err, last, last)
			}
		}
		return nil
	})
}

// evaluate takes a term that sizeValue has checked. It rounds down.
func evaluate(term string, q *big.Int, n uint64) *big.Int {
	m := formula.FindStringSubmatch(term)
	if m == nil {
		value, _ := parseSum(term)
		return value
	}
	number := func(group int, absent string) *big.Int {
		value, _ := new(big.Int).SetString(cmp.Or(m[group], absent), 10)
		return value
	}
	value := new(big.Int).Set(q)
	if m[bareVariable]+m[innerVariable] == "n" {
		value.SetUint64(n)
	}
	value.Add(value, number(innerShift, "0"))
	value.Mul(value, number(factorBefore, "1"))
	value.Mul(value, number(factorAfter, "1"))
	value.Div(value, number(divisor, "1"))
	return value.Add(value, number(outerShift, "0"))
}

// expand returns the sizes, once each; or the plain list if there are no formulas. What is below 1 becomes 0.
func expand(formulas string, plain []uint64, q *big.Int, n uint64) (sizes []uint64, err error) {
	if formulas == "" {
		return plain, nil
	}
	for item := range strings.SplitSeq(formulas, ",") {
		low, high, isRange := strings.Cut(item, "..")
		if !isRange {
			high = low
		}
		first, last := evaluate(low, q, n), evaluate(high, q, n)
		switch {
		case last.Cmp(big.NewInt(grs.MaxLength)) > 0:
			return nil, fmt.Errorf("%w: with q = %d, the size %s is more than %d", grs.ErrLimit, q, high, grs.MaxLength)
		case first.Cmp(last) > 0 || last.Sign() <= 0:
			sizes = append(sizes, 0)
			continue
		}
		for size := max(1, first.Int64()); size <= last.Int64() && len(sizes) <= maxSweep; size++ {
			if !slices.Contains(sizes, uint64(size)) {
				sizes = append(sizes, uint64(size))
			}
		}
	}
	return sizes, nil
}
