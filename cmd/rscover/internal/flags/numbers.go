package flags

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/symbol"
)

// This file reads numbers and lists of them.

var summand = regexp.MustCompile(
	`^([+-]?)(?:0[xX]([0-9a-fA-F]+)|([0-9]+)(?:\^([0-9]{1,9})|(?:\.([0-9]*))?[eE]\+?([0-9]{1,9}))?)`)

// The groups of that pattern.
const (
	sign = iota + 1
	hexDigits
	digits
	power
	fraction
	tens
)

var errNotWhole = errors.New("is not a whole number such as 256, 0x11d or 2^31-1")

// parseSum reads a sum of terms such as 256, 0x11d, 2.5e6 and 2^64-2^32+1. Leading zeros are decimal.
// It returns strconv.ErrRange for a term that is too large to compute quickly.
func parseSum(text string) (*big.Int, error) {
	sum := new(big.Int)
	for rest, first := strings.TrimSpace(text), true; first || rest != ""; first = false {
		m := summand.FindStringSubmatch(rest)
		if m == nil || !first && m[sign] == "" {
			return nil, errNotWhole
		}
		term, err := parseTerm(m)
		if err != nil {
			return nil, err
		}
		if m[sign] == "-" {
			term.Neg(term)
		}
		sum.Add(sum, term)
		rest = rest[len(m[0]):]
	}
	return sum, nil
}

func parseTerm(m []string) (*big.Int, error) {
	if max(len(m[hexDigits]), len(m[digits]), len(m[fraction])) > maxDigits {
		return nil, strconv.ErrRange
	}
	value := new(big.Int)
	if _, isHex := value.SetString(m[hexDigits], 16); isHex {
		return value, nil
	}
	decimals := strings.TrimRight(m[fraction], "0")
	value.SetString(m[digits]+decimals, 10)
	exponent, _ := strconv.ParseInt(m[power]+m[tens], 10, 64) // 0 if there is none
	switch {
	case int64(max(1, value.BitLen()))*exponent > maxPowerBits:
		return nil, strconv.ErrRange
	case m[power] != "":
		return value.Exp(value, big.NewInt(exponent), nil), nil
	case exponent < int64(len(decimals)):
		return nil, errNotWhole
	}
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(exponent-int64(len(decimals))), nil)
	return value.Mul(value, scale), nil
}

// These keep a term quick to compute.
const (
	maxDigits    = 999
	maxPowerBits = 1 << 16
)

// limits are the least and the greatest value of a flag.
type limits struct{ least, most *big.Int }

func between(least, most uint64) limits {
	return limits{least: new(big.Int).SetUint64(least), most: new(big.Int).SetUint64(most)}
}

// upToBits allows every number from least on that has so many bits.
func upToBits(least int64, bits uint) limits {
	past := new(big.Int).Lsh(big.NewInt(1), bits)
	return limits{least: big.NewInt(least), most: past.Sub(past, big.NewInt(1))}
}

func (l limits) String() string {
	past := new(big.Int).Add(l.most, big.NewInt(1))
	if bits := l.most.BitLen(); bits >= 64 && past.BitLen() > bits {
		return fmt.Sprintf("%d to 2^%d−1", l.least, bits)
	}
	return fmt.Sprintf("%d to %d", l.least, l.most)
}

// parse is parseSum within the limits.
func (l limits) parse(text string) (*big.Int, error) {
	sum, err := parseSum(text)
	switch {
	case err == errNotWhole:
		return nil, fmt.Errorf("%q %w", abridged(text), err)
	case err != nil || sum.Cmp(l.least) < 0 || sum.Cmp(l.most) > 0:
		return nil, fmt.Errorf("%s is outside the limits, %v", abridged(text), l)
	}
	return sum, nil
}

func parseNumber(text string, least, most uint64) (uint64, error) {
	n, err := between(least, most).parse(text)
	if err != nil {
		return 0, err
	}
	return n.Uint64(), nil
}

// abridged cuts a long value short, and marks the cut.
func abridged(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) <= longest {
		return text
	}
	return fmt.Sprintf("%.*s…", longest, text)
}

// The most values in a list, and in one whose values are tested, which takes far longer.
const (
	maxList       = grs.MaxLength
	maxTestedList = 1 << 16
)

// each reads numbers and ranges, such as 1,4..8, and passes each value to take, which must not keep it. It says
// whether the value is from a range.
func (l limits) each(text string, longest int64, take func(value *big.Int, inRange bool)) error {
	budget, one := big.NewInt(longest), big.NewInt(1)
	for item := range strings.SplitSeq(text, ",") {
		low, high, isRange := strings.Cut(item, "..")
		if !isRange {
			high = low
		}
		value, err := l.parse(low)
		if err != nil {
			return err
		}
		last, err := l.parse(high)
		if err != nil {
			return err
		}
		if last.Cmp(value) < 0 {
			return fmt.Errorf("the range %s runs backwards", abridged(item))
		}
		if span := new(big.Int).Sub(last, value); budget.Sub(budget, span.Add(span, one)).Sign() < 0 {
			return fmt.Errorf("a list may have at most %d values", longest)
		}
		for ; value.Cmp(last) <= 0; value.Add(value, one) {
			take(value, isRange)
		}
	}
	return nil
}

// parseList reads a list into a flat word, with as many limbs for each value as the greatest needs.
func (l limits) parseList(text string) (list []uint64, err error) {
	limbs := max(1, (l.most.BitLen()+63)/64)
	err = l.each(text, maxList, func(value *big.Int, _ bool) { list = symbol.AppendLimbs(list, value, limbs) })
	return list, err
}

// parseOrders reads the orders of fields, by number or by name. Of a range it keeps those that are one.
func parseOrders(text string) (orders []*big.Int, err error) {
	items := strings.Split(text, ",")
	for i, item := range items {
		if q := galois.Named(strings.TrimSpace(item)); q != nil {
			items[i] = q.String()
		}
	}
	err = upToBits(2, galois.MaxPrimeBits).each(strings.Join(items, ","), maxTestedList,
		func(q *big.Int, inRange bool) {
			if !inRange || isField(q) {
				orders = append(orders, new(big.Int).Set(q))
			}
		})
	switch {
	case errors.Is(err, errNotWhole):
		return nil, fmt.Errorf("%w, nor one of the fields %s", err, strings.Join(galois.Names(), ", "))
	case err == nil && len(orders) == 0:
		return nil, errors.New("the range holds no field")
	}
	return orders, err
}

func isField(q *big.Int) bool {
	_, err := galois.New(q, nil)
	return err == nil
}
