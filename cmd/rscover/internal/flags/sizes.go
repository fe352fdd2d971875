package flags

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
)

// Sizes are -q, -n and -k. A sweep takes lists, and the other commands one value.
type Sizes struct{ Q, N, K []uint64 }

// Define adds the flags to a command.
func (s *Sizes) Define(command *cobra.Command, sweep bool, lengthHelp string) {
	isField := func(q uint64) bool {
		_, err := galois.NewSpec(q)
		return err == nil
	}
	add := func(v *Value, list *[]uint64, name, short, help string) {
		if parse := v.parse; !sweep {
			v.kind, v.parse = "N", func(text string) error {
				if err := parse(text); err != nil || len(*list) == 1 {
					return err
				}
				return errors.New("only simulate and bounds take lists")
			}
		}
		command.Flags().VarP(v, name, short, help)
	}
	add(listValue(&s.Q, 2, math.MaxUint64, isField), &s.Q, "order", "q", "the field's order, such as 256, 2^8 or 2^31-1")
	add(listValue(&s.N, 1, grs.MaxLength, nil), &s.N, "length", "n", lengthHelp)
	add(listValue(&s.K, 1, grs.MaxLength, nil), &s.K, "dimension", "k", "the code's dimension")
}

// First returns the first value of a flag, or 0 if it was not given.
func First(list []uint64) uint64 {
	if len(list) == 0 {
		return 0
	}
	return list[0]
}
