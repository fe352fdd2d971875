package flags

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/catalog"
)

// A Setting is what codes take from the rest of the command.
type Setting struct {
	Backend gf.Backend
	Console *console.Console
}

// Code is the flags that describe a code.
type Code struct {
	Sizes
	Hex bool // of the files that lists are in

	setting                                 *Setting
	modulus, firstRoot, rootStep, generator Number[uint64]
	name, points, multipliers               string
	cyclic, systematic, lowFirst            bool
	command                                 *cobra.Command
}

// Define adds the flags to a command. A sweep takes lists of sizes.
func (c *Code) Define(command *cobra.Command, s *Setting, sweep bool, lengthHelp string) {
	c.command, c.setting = command, s
	c.Sizes.Define(command, sweep, lengthHelp)
	set := command.Flags()
	set.SortFlags = false
	set.StringVar(&c.name, "code", "", "a code by `NAME`, with the sizes that it leaves open; rscover codes lists them")
	Complete(command, "code", catalog.Names())
	c.modulus.Define(set, "modulus", 0, math.MaxUint64, "the field's polynomial in base p, such as 0x11b (default: Conway's)")
	set.StringVar(&c.points, "points", "", "the points, as a `LIST` such as 0,3,5..9, @FILE, subgroup or coset (default 1..n)")
	set.StringVar(&c.multipliers, "multipliers", "", "the multipliers, as a `LIST` or @FILE (default: all 1)")
	set.BoolVar(&c.systematic, "systematic", false, "the message is the codeword's first k symbols")
	set.BoolVar(&c.cyclic, "cyclic", false, "a systematic code whose generator polynomial has the roots G^(S·(C+i))")
	c.firstRoot.Define(set, "first-root", 0, math.MaxUint64, "C, which --cyclic needs")
	c.rootStep.Define(set, "root-step", 1, math.MaxUint64, "S (default 1)")
	c.generator.Define(set, "generator", 1, math.MaxUint64, "G (default: the smallest primitive element)")
	set.BoolVar(&c.lowFirst, "low-first", false, "a cyclic code's words have the lowest degree first, and the message last")
	command.PreRunE = func(*cobra.Command, []string) error { return c.completeSizes() }
}

// Given reports whether a flag of the command was set.
func (c *Code) Given(flag string) bool { return c.command.Flags().Changed(flag) }

// A Family is a code that still lacks its n and k.
type Family struct {
	Order  uint64
	Length int // the number of points or multipliers, or 0
	Code   func(n, k int) (*grs.Code, error)
}

// Family returns the codes over GF(q) that the flags describe.
func (c *Code) Family(ctx context.Context, q uint64) (Family, error) {
	switch {
	case c.Given("code"):
		return c.namedFamily(ctx, q)
	case c.cyclic && !c.Given("first-root"):
		return Family{}, Usage("--cyclic needs --first-root, on which conventions differ: 0 for QR and DVB, 1 for MATLAB")
	case c.cyclic && (c.Given("points") || c.Given("multipliers")):
		return Family{}, Usage("--cyclic sets the points and the multipliers itself")
	case !c.cyclic && (c.Given("first-root") || c.Given("root-step") || c.Given("generator") || c.lowFirst):
		return Family{}, Usage("--first-root, --root-step, --generator and --low-first go with --cyclic")
	case c.lowFirst && c.systematic:
		return Family{}, Usage("--systematic puts the message first, and --low-first puts it last")
	}
	field, err := gf.New(q, c.fieldOptions()...)
	if err != nil {
		return Family{}, err
	}
	if c.cyclic {
		return c.cyclicFamily(field), nil
	}
	return c.pointsFamily(ctx, field)
}

func (c *Code) fieldOptions() []gf.Option {
	options := []gf.Option{gf.WithBackend(c.setting.Backend)}
	if c.Given("modulus") {
		options = append(options, gf.WithModulus(c.modulus.N))
	}
	return options
}

func (c *Code) cyclicFamily(field *gf.Field) Family {
	options := []grs.CyclicOption{grs.WithRootStep(max(1, c.rootStep.N))}
	if c.generator.Given {
		options = append(options, grs.WithGenerator(c.generator.N))
	}
	if c.lowFirst {
		options = append(options, grs.WithLowFirst())
	}
	return Family{Order: field.Order(), Code: func(n, k int) (*grs.Code, error) { return grs.NewCyclic(field, n, k, c.firstRoot.N, options...) }}
}

func (c *Code) pointsFamily(ctx context.Context, field *gf.Field) (Family, error) {
	points, multipliers, err := c.lists(ctx, field.Order())
	if err != nil {
		return Family{}, err
	}
	f := Family{Order: field.Order(), Length: cmp.Or(len(points), len(multipliers))}
	f.Code = func(n, k int) (*grs.Code, error) {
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
func (c *Code) lists(ctx context.Context, q uint64) (points, multipliers []uint64, err error) {
	read := func(flag, text string) ([]uint64, error) {
		list, err := console.Interruptible(ctx, func() ([]uint64, error) { return c.elements(text, words.Format{Q: q, Hex: c.Hex}) })
		if err != nil {
			return nil, fmt.Errorf("%w: --%s: %w", grs.ErrParameter, flag, err)
		}
		if c.Hex && readsOtherwiseInHex.MatchString(text) && !strings.HasPrefix(text, "@") {
			c.setting.Console.Note(fmt.Sprintf("--%s is read in decimal, even with --hex; write 0x before a hexadecimal number", flag))
		}
		return list, nil
	}
	if c.Given("multipliers") {
		multipliers, err = read("multipliers", c.multipliers)
	}
	if err == nil && c.Given("points") && namedPoints[c.points] == nil {
		points, err = read("points", c.points)
	}
	return points, multipliers, err
}

var readsOtherwiseInHex = regexp.MustCompile(`(^|[,.])\s*0*[1-9][0-9]+\s*($|[,.])`)

var namedPoints = map[string]func(*gf.Field, int) ([]uint64, error){"subgroup": grs.Subgroup, "coset": grs.Coset}

// elements reads a list from a flag, or from the file that it names.
func (c *Code) elements(text string, f words.Format) ([]uint64, error) {
	path, isFile := strings.CutPrefix(text, "@")
	if !isFile {
		return parseList(text, 0, f.Q-1, nil)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	f.Notes = words.NewNotes(c.setting.Console.NotesOn(path))
	list, err := words.ReadList(file, f)
	return list, words.Located(path, err)
}

// DefineSizes is Define for a command whose code has only its sizes.
func (c *Code) DefineSizes(command *cobra.Command, s *Setting, lengthHelp string) {
	c.command, c.setting = command, s
	c.Sizes.Define(command, false, lengthHelp)
	Require(command, "order", "dimension")
}
