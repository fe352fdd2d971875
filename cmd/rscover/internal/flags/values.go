// Package flags reads the values of the command's flags, and builds the codes that they describe.
// A fault in them is an error that wraps [grs.ErrParameter], or a complaint of cobra's.
package flags

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rscover/rscover/grs"
)

var summand = regexp.MustCompile(
	`^([+-]?)(?:0[xX]([0-9a-fA-F]{1,999})|([0-9]{1,999})(?:\^([0-9]{1,9})|(?:\.([0-9]{0,999}))?[eE]\+?([0-9]{1,9}))?)`)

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

// parseNumber is parseSum within limits.
func parseNumber(text string, least, most uint64) (uint64, error) {
	sum, err := parseSum(text)
	switch {
	case err == errNotWhole:
		return 0, fmt.Errorf("%q %w", abridged(text), err)
	case err != nil || !sum.IsUint64() || sum.Uint64() < least || sum.Uint64() > most:
		return 0, outsideLimits(abridged(text), least, most)
	}
	return sum.Uint64(), nil
}

// abridged cuts a long value short, and marks the cut.
func abridged(text string) string {
	const longest = 40
	if utf8.RuneCountInString(text) <= longest {
		return text
	}
	return fmt.Sprintf("%.*s…", longest, text)
}

// maxPowerBits keeps a power quick to compute.
const maxPowerBits = 1 << 16

func outsideLimits(text string, least, most uint64) error {
	if most == math.MaxUint64 {
		return fmt.Errorf("%s is outside the limits, %d to 2^64−1", text, least)
	}
	return fmt.Errorf("%s is outside the limits, %d to %d", text, least, most)
}

// The most values in a list, and in one whose values are tested, which takes far longer.
const (
	maxList       = grs.MaxLength
	maxTestedList = 1 << 16
)

// parseList reads numbers and ranges, such as 1,4..8. Of a range it keeps the values that pass, if there is a test.
func parseList(text string, least, most uint64, test func(uint64) bool) (list []uint64, err error) {
	longest := uint64(maxList)
	if test != nil {
		longest = maxTestedList
	}
	budget := longest
	for item := range strings.SplitSeq(text, ",") {
		low, high, isRange := strings.Cut(item, "..")
		if !isRange {
			high = low
		}
		first, err := parseNumber(low, least, most)
		if err != nil {
			return nil, err
		}
		last, err := parseNumber(high, least, most)
		switch {
		case err != nil:
			return nil, err
		case last < first:
			return nil, fmt.Errorf("the range %s runs backwards", item)
		case last-first >= budget:
			return nil, fmt.Errorf("a list may have at most %d values", longest)
		}
		budget -= last - first + 1
		for i := range last - first + 1 {
			if !isRange || test == nil || test(first+i) {
				list = append(list, first+i)
			}
		}
	}
	if len(list) == 0 {
		return nil, errors.New("the range holds no field")
	}
	return list, nil
}

// A Value is a flag that knows whether it was given.
type Value struct {
	kind  string
	text  string
	parse func(string) error
	Given bool
}

// Func is a flag that a function reads. kind names its value in the help.
func Func(kind string, parse func(string) error) *Value { return &Value{kind: kind, parse: parse} }

func (v *Value) Type() string   { return v.kind }
func (v *Value) String() string { return v.text }

func (v *Value) Set(text string) error {
	v.text, v.Given = text, true
	return v.parse(text)
}

// NumberValue is a flag that sets *p, which holds its default.
func NumberValue[T int | int64 | uint64](p *T, least, most T) *Value {
	v := &Value{kind: "N", parse: func(text string) error {
		n, err := parseNumber(text, uint64(least), uint64(most))
		*p = T(n)
		return err
	}}
	if *p != 0 {
		v.text = fmt.Sprint(*p)
	}
	return v
}

// A Number is a flag with no default.
type Number[T int | int64 | uint64] struct {
	*Value
	N T
}

// Define adds the flag to a set.
func (n *Number[T]) Define(set *pflag.FlagSet, name string, least, most T, help string) {
	n.Value = NumberValue(&n.N, least, most)
	set.Var(n.Value, name, help)
}

func listValue(p *[]uint64, least, most uint64, test func(uint64) bool) *Value {
	return &Value{kind: "LIST", parse: func(text string) (err error) {
		*p, err = parseList(text, least, most, test)
		return err
	}}
}

// A Work is the value of --max-work.
type Work struct {
	Limit float64
	Given bool
}

func (*Work) Type() string     { return "W" }
func (w *Work) String() string { return strconv.FormatFloat(w.Limit, 'g', -1, 64) }

func (w *Work) Set(text string) error {
	work, err := strconv.ParseFloat(text, 64)
	if n, whole := parseNumber(text, 0, math.MaxUint64); whole == nil {
		work, err = float64(n), nil
	}
	if err != nil || !(work >= 1 && work <= 1e18) {
		return errors.New("it must be a number from 1 to 1e18")
	}
	w.Limit, w.Given = work, true
	return nil
}

// Names spells choices.
func Names[T ~string](choices []T) (list []string) {
	for _, c := range choices {
		list = append(list, string(c))
	}
	return list
}

// ParseChoice reads one of them.
func ParseChoice[T ~string](text string, choices []T) (T, error) {
	if !slices.Contains(choices, T(text)) {
		return "", fmt.Errorf("%q is not one of %s", text, strings.Join(Names(choices), ", "))
	}
	return T(text), nil
}

// Choice defines a flag that takes one of a few words, which the shell can complete.
func Choice[T ~string](command *cobra.Command, set *pflag.FlagSet, p *T, name, help string, choices ...T) {
	set.Var(&Value{kind: "NAME", text: string(*p), parse: func(text string) (err error) {
		*p, err = ParseChoice(text, choices)
		return err
	}}, name, help+": "+strings.Join(Names(choices), ", "))
	Complete(command, name, Names(choices))
}

// Complete offers them to the shell.
func Complete(command *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

// Require makes it an error to leave some flags out.
func Require(command *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(command.MarkFlagRequired(flag))
	}
}

// Usage returns an error for a fault in the command line.
func Usage(text string) error { return fmt.Errorf("%w: %s", grs.ErrParameter, text) }

// ParseShard reads I/N.
func ParseShard(text string) (index, count int, err error) {
	left, right, _ := strings.Cut(text, "/")
	n, countErr := parseNumber(right, 1, 1e6)
	i, indexErr := parseNumber(left, 1, n)
	if countErr != nil || indexErr != nil {
		return 0, 0, errors.New("it must be I/N with 1 ≤ I ≤ N ≤ 1000000")
	}
	return int(i), int(n), nil
}
