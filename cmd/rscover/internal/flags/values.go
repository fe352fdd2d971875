package flags

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rscover/rscover/grs"
)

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

// A bigNumber is a flag whose value may have any number of limbs. That is nil unless it is given.
type bigNumber struct{ n *big.Int }

func (b *bigNumber) define(set *pflag.FlagSet, name string, l limits, help string) {
	set.Var(Func("N", func(text string) (err error) {
		b.n, err = l.parse(text)
		return err
	}), name, help)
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

// Names returns some choices as strings.
func Names[T ~string](choices []T) (list []string) {
	for _, c := range choices {
		list = append(list, string(c))
	}
	return list
}

// ParseChoice reads a text that must be one of some choices.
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

// Complete offers the choices of a flag to the shell's completion.
func Complete(command *cobra.Command, flag string, choices []string) {
	cobra.CheckErr(
		command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)),
	)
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
