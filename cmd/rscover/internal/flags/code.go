package flags

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/catalog"
	"github.com/rscover/rscover/internal/field/galois"
)

// A Setting is what codes take from the rest of the command.
type Setting struct {
	Backend gf.Backend
	Console *console.Console
}

// Code is the flags that describe a code.
type Code struct {
	Sizes
	words.Notation // of the files that lists are in, too

	setting                           *Setting
	firstRoot, rootStep               Number[uint64]
	modulus                           modulus
	generator, root                   bigNumber
	bitReversed                       bool
	name, points, multipliers, matrix string
	cyclic, systematic, lowFirst      bool
	matrixDigits                      bool // for the Python package: --digits, for the matrix alone
	command                           *cobra.Command
}

// Define adds the flags to a command. A sweep takes lists of sizes.
func (c *Code) Define(command *cobra.Command, s *Setting, sweep bool, lengthHelp string) {
	c.command, c.setting = command, s
	c.Sizes.Define(command, sweep, lengthHelp)
	set := command.Flags()
	set.SortFlags = false
	set.StringVar(&c.name, "code", "", "a code by `NAME`, with the sizes that it leaves open; rscover codes lists them")
	Complete(command, "code", catalog.Names())
	set.StringVar(&c.matrix, "matrix", "", "the code that a generator matrix spans; `FILE` has k rows of n, or n "+
		"rows of k")
	set.BoolVar(&c.matrixDigits, "matrix-digits", false, "")
	cobra.CheckErr(set.MarkHidden("matrix-digits"))
	c.defineModulus()
	set.StringVar(&c.points, "points", "",
		"the points, as a `LIST` such as 0,3,5..9, @FILE, subgroup or coset (default 1..n)")
	units := upToBits(1, galois.MaxPrimeBits)
	c.generator.define(set, "generator", units,
		"G, for subgroup, coset or --cyclic (default: the smallest primitive element)")
	c.root.define(set, "root", units, "the element of order n whose powers are the subgroup (default G^((q-1)/n))")
	set.BoolVar(&c.bitReversed, "bit-reversed", false, "take the subgroup or coset in bit-reversed order")
	set.StringVar(&c.multipliers, "multipliers", "", "the multipliers, as a `LIST` or @FILE (default: all 1)")
	set.BoolVar(&c.systematic, "systematic", false, "the message is the codeword's first k symbols")
	set.BoolVar(&c.cyclic, "cyclic", false, "a systematic code whose generator polynomial has the roots G^(S·(C+i))")
	c.firstRoot.Define(set, "first-root", 0, math.MaxUint64, "C, which --cyclic needs")
	c.rootStep.Define(set, "root-step", 1, math.MaxUint64, "S (default 1)")
	set.BoolVar(&c.lowFirst, "low-first", false,
		"a cyclic code's words have the lowest degree first, and the message last")
	for _, flag := range []string{"code", "points", "multipliers", "cyclic"} {
		command.MarkFlagsMutuallyExclusive("matrix", flag)
	}
	command.PreRunE = func(*cobra.Command, []string) error { return c.completeSizes() }
}

// Given reports whether a flag of the command was set.
func (c *Code) Given(flag string) bool { return c.command.Flags().Changed(flag) }

// A Family is a code that still lacks its n and k.
type Family struct {
	Field  *gf.Field
	Length int // the number of points or multipliers, or 0
	Code   func(n, k int) (*grs.Code, error)
	// At returns the code on some points. It is nil if the flags have said what those are.
	At func(points []uint64, k int) (*grs.Code, error)
}

// Family returns the codes over GF(q) that the flags describe.
func (c *Code) Family(ctx context.Context, q *big.Int) (Family, error) {
	switch {
	case c.Given("code"):
		return c.namedFamily(ctx, q)
	case c.cyclic && !c.Given("first-root"):
		return Family{}, Usage(
			"--cyclic needs --first-root, on which conventions differ: 0 for QR and DVB, 1 for MATLAB",
		)
	case c.cyclic && (c.Given("points") || c.Given("multipliers")):
		return Family{}, Usage("--cyclic sets the points and the multipliers itself")
	case !c.cyclic && (c.Given("first-root") || c.Given("root-step") || c.lowFirst):
		return Family{}, Usage("--first-root, --root-step and --low-first go with --cyclic")
	case !c.cyclic && !c.onDomain() && c.Given("generator"):
		return Family{}, Usage("--generator goes with --cyclic, --points subgroup or --points coset")
	case !c.onDomain() && (c.Given("root") || c.bitReversed):
		return Family{}, Usage("--root and --bit-reversed go with --points subgroup or --points coset")
	case c.lowFirst && c.systematic:
		return Family{}, Usage("--systematic puts the message first, and --low-first puts it last")
	}
	field, err := gf.NewBig(q, c.fieldOptions(q)...)
	switch {
	case errors.Is(err, galois.ErrNoModulus):
		return Family{}, fmt.Errorf("%w with --modulus: a polynomial such as x^4-11, an integer such as 2^128+0x87 "+
			"for GCM's, or least", err)
	case err != nil:
		return Family{}, err
	case c.Given("matrix"):
		return c.matrixFamily(ctx, field)
	case c.cyclic:
		return c.cyclicFamily(ctx, field), nil
	}
	return c.pointsFamily(ctx, field)
}

func (c *Code) fieldOptions(q *big.Int) []gf.Option {
	options := []gf.Option{gf.WithBackend(c.setting.Backend)}
	if named := c.namedModuli[q.String()]; named != nil {
		options = append(options, gf.WithBigModulus(named))
	}
	if c.Given("modulus") || c.modulus.least {
		options = append(options, c.modulus.option(q))
	}
	return options
}

func (c *Code) cyclicFamily(ctx context.Context, field *gf.Field) Family {
	options := []grs.CyclicOption{grs.WithRootStep(max(1, c.rootStep.N)), grs.WithBigGenerator(c.generator.n)}
	if c.lowFirst {
		options = append(options, grs.WithLowFirst())
	}
	return Family{Field: field, Code: func(n, k int) (*grs.Code, error) {
		code, err := console.Interruptible(ctx, func() (*grs.Code, error) { // it may have to factor q−1
			return grs.NewCyclic(field, n, k, c.firstRoot.N, options...)
		})
		return code, adviseIfUnfactored(err, "--generator")
	}}
}

func adviseIfUnfactored(err error, flags string) error {
	if errors.Is(err, galois.ErrUnfactored) {
		return fmt.Errorf("%w; give %s", err, flags)
	}
	return err
}

// DefineSizes is Define for a command whose code has only its sizes.
func (c *Code) DefineSizes(command *cobra.Command, s *Setting, lengthHelp string) {
	c.command, c.setting = command, s
	c.Sizes.Define(command, false, lengthHelp)
	Require(command, "order", "dimension")
}

// DefineWords is Define for a command that needs only a field and a length.
func (c *Code) DefineWords(command *cobra.Command, s *Setting) {
	c.command, c.setting = command, s
	c.Sizes.Define(command, false, "the words' length")
	c.defineModulus()
	c.modulus.least = true
	cobra.CheckErr(errors.Join( // neither changes a word
		command.Flags().MarkHidden("dimension"), command.Flags().MarkHidden("modulus")))
	Require(command, "order", "length")
}

func (c *Code) defineModulus() {
	c.command.Flags().Var(Func("M", c.modulus.set), "modulus",
		"the field's polynomial: x^4-11, or in base p as 0x11b, or least (default: Conway's)")
}
