package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/galois"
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
	require(command, "order", "dimension")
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
					sizes = append(sizes, size{q, int(n), int(k)})
				}
			}
		}
	}
	if len(sizes) == 0 {
		return []size{{s.q[0], int(s.n[0]), int(s.k[0])}}, nil
	}
	if left := all - int64(len(sizes)); left > 0 {
		note(fmt.Sprintf("left out %d of %d combinations, which do not have k ≤ n ≤ q", left, all))
	}
	return sizes, nil
}

// codeFlags describe a code.
type codeFlags struct {
	sizeFlags
	modulus, firstRoot, rootStep, generator number[uint64]
	points, multipliers                     string
	cyclic                                  bool
	command                                 *cobra.Command
}

func (c *codeFlags) define(command *cobra.Command, sweep bool, lengthHelp string) {
	c.command = command
	c.sizeFlags.define(command, sweep, lengthHelp)
	flags := command.Flags()
	flags.SortFlags = false
	c.modulus.define(flags, "modulus", 0, math.MaxUint64, "the field's polynomial in base p, such as 0x11b (default: Conway's)")
	flags.StringVar(&c.points, "points", "", "the points, as a `LIST` such as 0,3,5..9, @FILE, subgroup or coset (default 1..n)")
	flags.StringVar(&c.multipliers, "multipliers", "", "the multipliers, as a `LIST` or @FILE (default: all 1)")
	flags.BoolVar(&c.cyclic, "cyclic", false, "a systematic code whose generator polynomial has the roots G^(S·(C+i))")
	c.firstRoot.define(flags, "first-root", 0, math.MaxUint64, "C, which --cyclic needs")
	c.rootStep.define(flags, "root-step", 1, math.MaxUint64, "S (default 1)")
	c.generator.define(flags, "generator", 1, math.MaxUint64, "G (default: the smallest primitive element)")
}

// A family is a code that still lacks its n and k.
type family struct {
	field  *gf.Field
	length int // the number of points or multipliers, or 0
	code   func(n, k int) (*grs.Code, error)
}

func (a *app) family(ctx context.Context, c *codeFlags, q uint64) (f family, err error) {
	flags := c.command.Flags()
	switch {
	case c.cyclic && !c.firstRoot.given:
		return f, usage("--cyclic needs --first-root, on which conventions differ: 0 for QR and DVB, 1 for MATLAB")
	case c.cyclic && (flags.Changed("points") || flags.Changed("multipliers")):
		return f, usage("--cyclic sets the points and the multipliers itself")
	case !c.cyclic && (c.firstRoot.given || c.rootStep.given || c.generator.given):
		return f, usage("--first-root, --root-step and --generator go with --cyclic")
	}
	fieldOptions := []gf.Option{gf.WithBackend(a.backend)}
	if c.modulus.given {
		fieldOptions = append(fieldOptions, gf.WithModulus(c.modulus.n))
	}
	if f.field, err = gf.New(q, fieldOptions...); err != nil {
		return f, err
	}
	if c.cyclic {
		options := []grs.CyclicOption{grs.WithRootStep(max(1, c.rootStep.n))}
		if c.generator.given {
			options = append(options, grs.WithGenerator(c.generator.n))
		}
		f.code = func(n, k int) (*grs.Code, error) { return grs.NewCyclic(f.field, n, k, c.firstRoot.n, options...) }
		return f, nil
	}
	var options []grs.Option
	for _, list := range []struct {
		flag, text string
		option     func([]uint64) grs.Option
	}{{"multipliers", c.multipliers, grs.WithMultipliers}, {"points", c.points, grs.WithPoints}} {
		if !flags.Changed(list.flag) || list.flag == "points" && namedPoints[list.text] != nil {
			continue
		}
		elements, err := interruptible(ctx, func() ([]uint64, error) { return a.elements(list.text, q) })
		if err != nil {
			return f, fmt.Errorf("%w: --%s: %w", grs.ErrParameter, list.flag, err)
		}
		options, f.length = append(options, list.option(elements)), len(elements)
	}
	f.code = func(n, k int) (*grs.Code, error) {
		named := namedPoints[c.points]
		if named == nil {
			return grs.New(f.field, n, k, options...)
		}
		points, err := named(f.field, n)
		if err != nil {
			return nil, err
		}
		return grs.New(f.field, n, k, append(options, grs.WithPoints(points))...)
	}
	return f, nil
}

var namedPoints = map[string]func(*gf.Field, int) ([]uint64, error){"subgroup": grs.Subgroup, "coset": grs.Coset}

// elements reads a list from a flag, or from the file that it names.
func (a *app) elements(text string, q uint64) ([]uint64, error) {
	path, isFile := strings.CutPrefix(text, "@")
	if !isFile {
		return parseList(text, 0, q-1, nil)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	list, err := words.ReadList(file, q, func(note string) { a.note(path + ", " + note) })
	return list, located(path, err)
}

// located puts a file's name before the place of an error in it.
func located(name string, err error) error {
	switch {
	case errors.As(err, new(*words.Error)):
		return fmt.Errorf("%s, %w", name, err)
	case err != nil && !errors.As(err, new(writeError)):
		return fmt.Errorf("%s: %w", name, err)
	}
	return err
}
