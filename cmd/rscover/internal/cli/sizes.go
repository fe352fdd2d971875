package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
)

// sizeFlags are -q, -n and -k. A sweep takes lists, and the other commands one value.
type sizeFlags struct{ q, n, k []uint64 }

func (s *sizeFlags) define(command *cobra.Command, sweep bool, lengthHelp string) {
	isField := func(q uint64) bool {
		_, err := galois.NewSpec(q)
		return err == nil
	}
	add := func(v *value, list *[]uint64, name, short, help string) {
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
	add(listValue(&s.q, 2, math.MaxUint64, isField), &s.q, "order", "q", "the field's order, such as 256, 2^8 or 2^31-1")
	add(listValue(&s.n, 1, grs.MaxLength, nil), &s.n, "length", "n", lengthHelp)
	add(listValue(&s.k, 1, grs.MaxLength, nil), &s.k, "dimension", "k", "the code's dimension")
}

// A size is one combination of a sweep.
type size struct {
	q    uint64
	n, k int
}

// maxSweep is the most combinations of q, n and k.
const maxSweep = 20000

// sweep lists the combinations with k ≤ n ≤ q. If there are none it gives the
// first, so that the code's own error explains why.
func (s *sizeFlags) sweep(note func(string)) (sizes []size, err error) {
	all := int64(len(s.q)) * int64(len(s.n)) * int64(len(s.k))
	if all > maxSweep {
		return nil, fmt.Errorf("%w: the sweep has %d combinations of q, n and k, and the limit is %d", grs.ErrLimit, all, maxSweep)
	}
	for _, q := range s.q {
		for _, n := range s.n {
			for _, k := range s.k {
				if k <= n && n <= q {
					sizes = append(sizes, size{q: q, n: int(n), k: int(k)})
				}
			}
		}
	}
	if len(sizes) == 0 {
		return []size{{q: s.q[0], n: int(s.n[0]), k: int(s.k[0])}}, nil
	}
	if left := all - int64(len(sizes)); left > 0 {
		note(fmt.Sprintf("left out %d of %d combinations, which do not have k ≤ n ≤ q", left, all))
	}
	return sizes, nil
}

// first returns the first value of a flag, or 0 if it was not given.
func first(list []uint64) uint64 {
	if len(list) == 0 {
		return 0
	}
	return list[0]
}
