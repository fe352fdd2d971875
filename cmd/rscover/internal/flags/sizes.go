package flags

import (
	"errors"
	"math/big"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/spf13/cobra"
)

// Sizes are -q, -n and -k. A sweep takes lists, and the other commands one value.
type Sizes struct {
	Q    []*big.Int
	N, K []uint64
}

// Define adds the flags to a command.
func (s *Sizes) Define(command *cobra.Command, sweep bool, lengthHelp string) {
	add := func(v *Value, name, short, help string) {
		if parse := v.parse; !sweep {
			v.kind, v.parse = "N", func(text string) error {
				if err := parse(text); err != nil || max(len(s.Q), len(s.N), len(s.K)) == 1 {
					return err
				}
				return errors.New("only simulate and bounds take lists")
			}
		}
		command.Flags().VarP(v, name, short, help)
	}
	orders := Func("LIST", func(text string) (err error) {
		s.Q, err = parseOrders(text)
		return err
	})
	add(orders, "order", "q", "the field's order, such as 256, 2^8 or 2^31-1; or its name, such as bls12-381")
	Complete(command, "order", galois.Names())
	add(listValue(&s.N, 1, grs.MaxLength), "length", "n", lengthHelp)
	add(listValue(&s.K, 1, grs.MaxLength), "dimension", "k", "the code's dimension")
}

// First returns the first value of a flag, or 0 if it was not given.
func First(list []uint64) uint64 {
	if len(list) == 0 {
		return 0
	}
	return list[0]
}
