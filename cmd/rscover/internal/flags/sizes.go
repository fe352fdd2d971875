package flags

import (
	"cmp"
	"errors"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/internal/field/galois"
)

// Sizes are -q, -n and -k. A sweep takes lists, and the other commands one value.
type Sizes struct {
	Q    []*big.Int
	N, K []uint64
	// FieldFlag, unless it is empty, is the long name of -q in place of "order".
	FieldFlag string

	namedModuli         map[string]*big.Int // of the fields that were given by name, by their q
	lengths, dimensions string              // as they were written, if they follow q or n; N or K is then a placeholder
}

// Define adds the flags to a command.
func (s *Sizes) Define(command *cobra.Command, sweep bool, lengthHelp string) {
	add := func(v *Value, name, short, help string) {
		if parse := v.parse; !sweep {
			v.kind, v.parse = "N", func(text string) error {
				if err := parse(text); err != nil || max(len(s.Q), len(s.N), len(s.K)) == 1 && !s.follow() {
					return err
				}
				return errors.New("only simulate and bounds take lists, and sizes that follow q or n")
			}
		}
		command.Flags().VarP(v, name, short, help)
	}
	orders := List(func(text string) (err error) {
		s.namedModuli = map[string]*big.Int{}
		for name := range strings.SplitSeq(strings.ReplaceAll(text, " ", ""), ",") {
			if modulus := galois.NamedModulus(name); modulus != nil {
				s.namedModuli[galois.Named(name).String()] = modulus
			}
		}
		s.Q, err = parseOrders(text)
		return err
	})
	add(orders, s.fieldFlag(), "q", "the field's order, such as 256, 2^8 or 2^31-1; or its name, such as "+
		"bls12-381 or babybear^4")
	Complete(command, s.fieldFlag(), galois.Names())
	add(sizeValue(&s.N, &s.lengths, "q"), "length", "n", lengthHelp)
	add(sizeValue(&s.K, &s.dimensions, "qn"), "dimension", "k", "the code's dimension")
}

func (s *Sizes) fieldFlag() string { return cmp.Or(s.FieldFlag, "order") }

func (s *Sizes) follow() bool { return s.lengths != "" || s.dimensions != "" }

// isSweep reports whether n or k may take several values.
func (s *Sizes) isSweep() bool { return len(s.N) > 1 || len(s.K) > 1 || s.follow() }

// First returns the first value of a flag, or 0 if it was not given.
func First(list []uint64) uint64 {
	if len(list) == 0 {
		return 0
	}
	return list[0]
}
