package cli

import (
	"cmp"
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
	"github.com/rscover/rscover/internal/code/catalog"
)

// codeFlags describe a code.
type codeFlags struct {
	sizeFlags
	modulus, firstRoot, rootStep, generator number[uint64]
	name, points, multipliers               string
	cyclic, systematic, lowFirst            bool
	hex                                     bool // of the files that lists are in
	command                                 *cobra.Command
}

func (c *codeFlags) define(command *cobra.Command, sweep bool, lengthHelp string) {
	c.command = command
	c.sizeFlags.define(command, sweep, lengthHelp)
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&c.name, "code", "", "a code by `NAME`, with the sizes that it leaves open; rscover codes lists them")
	complete(command, "code", catalog.Names())
	c.modulus.define(flags, "modulus", 0, math.MaxUint64, "the field's polynomial in base p, such as 0x11b (default: Conway's)")
	flags.StringVar(&c.points, "points", "", "the points, as a `LIST` such as 0,3,5..9, @FILE, subgroup or coset (default 1..n)")
	flags.StringVar(&c.multipliers, "multipliers", "", "the multipliers, as a `LIST` or @FILE (default: all 1)")
	flags.BoolVar(&c.systematic, "systematic", false, "the message is the codeword's first k symbols")
	flags.BoolVar(&c.cyclic, "cyclic", false, "a systematic code whose generator polynomial has the roots G^(S·(C+i))")
	c.firstRoot.define(flags, "first-root", 0, math.MaxUint64, "C, which --cyclic needs")
	c.rootStep.define(flags, "root-step", 1, math.MaxUint64, "S (default 1)")
	c.generator.define(flags, "generator", 1, math.MaxUint64, "G (default: the smallest primitive element)")
	flags.BoolVar(&c.lowFirst, "low-first", false, "a cyclic code's words have the lowest degree first, and the message last")
	command.PreRunE = func(*cobra.Command, []string) error { return c.completeSizes() }
}

func (c *codeFlags) given(flag string) bool { return c.command.Flags().Changed(flag) }

// A family is a code that still lacks its n and k.
type family struct {
	order  uint64
	length int // the number of points or multipliers, or 0
	code   func(n, k int) (*grs.Code, error)
}

func (a *app) family(ctx context.Context, c *codeFlags, q uint64) (family, error) {
	switch {
	case c.given("code"):
		return a.namedFamily(ctx, c, q)
	case c.cyclic && !c.given("first-root"):
		return family{}, usage("--cyclic needs --first-root, on which conventions differ: 0 for QR and DVB, 1 for MATLAB")
	case c.cyclic && (c.given("points") || c.given("multipliers")):
		return family{}, usage("--cyclic sets the points and the multipliers itself")
	case !c.cyclic && (c.given("first-root") || c.given("root-step") || c.given("generator") || c.lowFirst):
		return family{}, usage("--first-root, --root-step, --generator and --low-first go with --cyclic")
	case c.lowFirst && c.systematic:
		return family{}, usage("--systematic puts the message first, and --low-first puts it last")
	}
	field, err := gf.New(q, a.fieldOptions(c)...)
	if err != nil {
		return family{}, err
	}
	if c.cyclic {
		return c.cyclicFamily(field), nil
	}
	return a.pointsFamily(ctx, c, field)
}

func (a *app) fieldOptions(c *codeFlags) []gf.Option {
	options := []gf.Option{gf.WithBackend(a.backend)}
	if c.given("modulus") {
		options = append(options, gf.WithModulus(c.modulus.n))
	}
	return options
}

func (c *codeFlags) cyclicFamily(field *gf.Field) family {
	options := []grs.CyclicOption{grs.WithRootStep(max(1, c.rootStep.n))}
	if c.generator.given {
		options = append(options, grs.WithGenerator(c.generator.n))
	}
	if c.lowFirst {
		options = append(options, grs.WithLowFirst())
	}
	return family{order: field.Order(), code: func(n, k int) (*grs.Code, error) { return grs.NewCyclic(field, n, k, c.firstRoot.n, options...) }}
}

func (a *app) pointsFamily(ctx context.Context, c *codeFlags, field *gf.Field) (family, error) {
	points, multipliers, err := a.lists(ctx, c, field.Order())
	if err != nil {
		return family{}, err
	}
	f := family{order: field.Order(), length: cmp.Or(len(points), len(multipliers))}
	f.code = func(n, k int) (*grs.Code, error) {
		var options []grs.Option
		if named := namedPoints[c.points]; named != nil {
			points, err := named(field, n)
			if err != nil {
				return nil, err
			}
			options = append(options, grs.WithPoints(points))
		}
		if points != nil {
			options = append(options, grs.WithPoints(points))
		}
		if multipliers != nil {
			options = append(options, grs.WithMultipliers(multipliers))
		}
		if c.systematic {
			options = append(options, grs.WithSystematic())
		}
		return grs.New(field, n, k, options...)
	}
	return f, nil
}

// lists returns the points and the multipliers that are spelled out, or nil.
func (a *app) lists(ctx context.Context, c *codeFlags, q uint64) (points, multipliers []uint64, err error) {
	read := func(flag, text string) ([]uint64, error) {
		list, err := interruptible(ctx, func() ([]uint64, error) { return a.elements(text, words.Format{Q: q, Hex: c.hex}) })
		if err != nil {
			return nil, fmt.Errorf("%w: --%s: %w", grs.ErrParameter, flag, err)
		}
		return list, nil
	}
	if c.given("multipliers") {
		multipliers, err = read("multipliers", c.multipliers)
	}
	if err == nil && c.given("points") && namedPoints[c.points] == nil {
		points, err = read("points", c.points)
	}
	return points, multipliers, err
}

var namedPoints = map[string]func(*gf.Field, int) ([]uint64, error){"subgroup": grs.Subgroup, "coset": grs.Coset}

// elements reads a list from a flag, or from the file that it names.
func (a *app) elements(text string, f words.Format) ([]uint64, error) {
	path, isFile := strings.CutPrefix(text, "@")
	if !isFile {
		return parseList(text, 0, f.Q-1, nil)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	f.Notes = a.notesOn(path)
	list, err := words.ReadList(file, f)
	return list, located(path, err)
}

func (a *app) notesOn(file string) *words.Notes {
	return words.NewNotes(func(note string) { a.note(file + ", " + note) })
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
