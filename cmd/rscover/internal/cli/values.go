package cli

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rscover/rscover/grs"
)

// This file reads the values of flags.

var summand = regexp.MustCompile(`^([+-]?)(?:0[xX]([0-9a-fA-F]{1,999})|([0-9]{1,999})(?:([\^eE])([0-9]{1,9}))?)`)

// parseNumber reads a sum of terms such as 256, 0x11d, 1e6 and 2^64-2^32+1. Leading zeros are decimal.
func parseNumber(text string, least, most uint64) (uint64, error) {
	sum := new(big.Int)
	for rest, first := strings.TrimSpace(text), true; first || rest != ""; first = false {
		m := summand.FindStringSubmatch(rest)
		if m == nil || !first && m[1] == "" {
			return 0, fmt.Errorf("%.40q is not a whole number such as 256, 0x11d or 2^31-1", text)
		}
		value, exponent := new(big.Int), new(big.Int)
		if _, hex := value.SetString(m[2], 16); !hex {
			value.SetString(m[3], 10)
		}
		exponent.SetString(m[5], 10)
		switch {
		case m[4] != "" && int64(max(1, value.BitLen()))*exponent.Int64() > maxPowerBits:
			return 0, outsideLimits(text, least, most)
		case m[4] == "^":
			value.Exp(value, exponent, nil)
		case m[4] != "":
			value.Mul(value, exponent.Exp(big.NewInt(10), exponent, nil))
		}
		if m[1] == "-" {
			value.Neg(value)
		}
		sum.Add(sum, value)
		rest = rest[len(m[0]):]
	}
	if !sum.IsUint64() || sum.Uint64() < least || sum.Uint64() > most {
		return 0, outsideLimits(text, least, most)
	}
	return sum.Uint64(), nil
}

// maxPowerBits keeps a power quick to compute.
const maxPowerBits = 1 << 16

func outsideLimits(text string, least, most uint64) error {
	if most == math.MaxUint64 {
		return fmt.Errorf("%.40s is outside the limits, %d to 2^64−1", text, least)
	}
	return fmt.Errorf("%.40s is outside the limits, %d to %d", text, least, most)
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

// A value is a flag that knows whether it was given.
type value struct {
	kind  string
	text  string
	parse func(string) error
	given bool
}

func (v *value) Type() string   { return v.kind }
func (v *value) String() string { return v.text }

func (v *value) Set(text string) error {
	v.text, v.given = text, true
	return v.parse(text)
}

func numberValue[T int | int64 | uint64](p *T, least, most T) *value {
	v := &value{kind: "N", parse: func(text string) error {
		n, err := parseNumber(text, uint64(least), uint64(most))
		*p = T(n)
		return err
	}}
	if *p != 0 {
		v.text = fmt.Sprint(*p)
	}
	return v
}

// A number is a flag with no default.
type number[T int | int64 | uint64] struct {
	*value
	n T
}

func (n *number[T]) define(flags *pflag.FlagSet, name string, least, most T, help string) {
	n.value = numberValue(&n.n, least, most)
	flags.Var(n.value, name, help)
}

func listValue(p *[]uint64, least, most uint64, test func(uint64) bool) *value {
	return &value{kind: "LIST", parse: func(text string) (err error) {
		*p, err = parseList(text, least, most, test)
		return err
	}}
}

type workValue struct {
	limit float64
	given bool
}

func (*workValue) Type() string     { return "W" }
func (w *workValue) String() string { return strconv.FormatFloat(w.limit, 'g', -1, 64) }

func (w *workValue) Set(text string) error {
	work, err := strconv.ParseFloat(text, 64)
	if n, whole := parseNumber(text, 0, math.MaxUint64); whole == nil {
		work, err = float64(n), nil
	}
	if err != nil || !(work >= 1 && work <= 1e18) {
		return errors.New("it must be a number from 1 to 1e18")
	}
	w.limit, w.given = work, true
	return nil
}

func names[T ~string](choices []T) (list []string) {
	for _, c := range choices {
		list = append(list, string(c))
	}
	return list
}

func parseChoice[T ~string](text string, choices []T) (T, error) {
	if !slices.Contains(choices, T(text)) {
		return "", fmt.Errorf("%q is not one of %s", text, strings.Join(names(choices), ", "))
	}
	return T(text), nil
}

// choiceFlag defines a flag that takes one of a few words, which the shell can complete.
func choiceFlag[T ~string](command *cobra.Command, flags *pflag.FlagSet, p *T, name, help string, choices ...T) {
	flags.Var(&value{kind: "NAME", text: string(*p), parse: func(text string) (err error) {
		*p, err = parseChoice(text, choices)
		return err
	}}, name, help+": "+strings.Join(names(choices), ", "))
	complete(command, name, names(choices))
}

func complete(command *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
}

func require(command *cobra.Command, flags ...string) {
	for _, flag := range flags {
		cobra.CheckErr(command.MarkFlagRequired(flag))
	}
}
