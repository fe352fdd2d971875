package cli

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/catalog"
	"github.com/rscover/rscover/internal/support/table"
)

// This file is --code, and the command that lists its names.

// completeSizes supplies the sizes that a name fixes, and requires the others but for n.
func (c *codeFlags) completeSizes() error {
	if !c.given("code") {
		require(c.command, "order", "dimension")
		return nil
	}
	entry, err := catalog.Find(c.name)
	if err != nil {
		return err
	}
	if len(c.q) == 0 {
		q, err := entry.Order(0)
		if err != nil {
			return err
		}
		c.q = []uint64{q}
	}
	if entry.N > 0 && len(c.n) <= 1 && len(c.k) <= 1 {
		n, k, err := entry.Size(int(first(c.n)), int(first(c.k)))
		c.n, c.k = []uint64{uint64(n)}, []uint64{uint64(k)}
		return err
	}
	require(c.command, "dimension")
	return nil
}

func (a *app) namedFamily(ctx context.Context, c *codeFlags, q uint64) (family, error) {
	entry, err := catalog.Find(c.name)
	if err != nil {
		return family{}, err
	}
	// The smallest code has the name's field, and shows what is wrong with q or the modulus.
	smallest, err := grs.NewNamed(c.name, q, max(1, entry.N), max(1, entry.K), a.fieldOptions(c)...)
	if err != nil {
		return family{}, err
	}
	agrees := c.agreements(entry, smallest.Field().Primitive())
	for _, flag := range slices.Sorted(maps.Keys(agrees)) {
		if c.given(flag) && !agrees[flag] {
			return family{}, contradicts(flag, entry)
		}
	}
	points, multipliers, err := a.lists(ctx, c, q)
	if err != nil {
		return family{}, err
	}
	f := family{order: q, length: len(points)}
	f.code = func(n, k int) (*grs.Code, error) {
		code, err := grs.NewNamed(c.name, q, n, k, a.fieldOptions(c)...)
		switch {
		case err != nil:
			return nil, err
		case c.given("points") && !slices.Equal(points, code.Points()):
			return nil, contradicts("points", entry)
		case c.given("multipliers") && !slices.Equal(multipliers, code.Multipliers()):
			return nil, contradicts("multipliers", entry)
		}
		return code, nil
	}
	return f, nil
}

// agreements says for each flag whether its value is the name's.
func (c *codeFlags) agreements(e catalog.Entry, generator uint64) map[string]bool {
	cyclic := e.Points == catalog.Cyclic
	return map[string]bool{
		"cyclic":     c.cyclic == cyclic,
		"first-root": cyclic && c.firstRoot.n == e.FirstRoot,
		"root-step":  cyclic && c.rootStep.n == e.RootStep,
		"generator":  cyclic && c.generator.n == generator,
		"low-first":  c.lowFirst == e.LowFirst,
		"systematic": c.systematic != e.LowFirst,
	}
}

func contradicts(flag string, e catalog.Entry) error {
	return usage(fmt.Sprintf("--%s contradicts --code %s, which has %s", flag, e.Name, definition(e)))
}

func definition(e catalog.Entry) string {
	if e.Points != catalog.Cyclic {
		return "the points " + string(e.Points)
	}
	text := fmt.Sprint("first root ", e.FirstRoot)
	if e.RootStep != 1 {
		text += fmt.Sprint(", root step ", e.RootStep)
	}
	if e.LowFirst {
		text += ", low first"
	}
	return text
}

func describe(e catalog.Entry, q uint64) table.Row {
	modulus, n, k := table.Null("modulus"), table.Null("n"), table.Null("k")
	if e.Moduli[q] != 0 {
		modulus = table.String("modulus", fmt.Sprintf("%#x", e.Moduli[q]))
	}
	if e.N > 0 {
		n, k = table.Int("n", e.N), table.Int("k", e.K)
	}
	return table.Row{table.String("name", e.Name), table.Int("q", q), modulus, n, k, table.String("definition", definition(e)), table.String("use", e.Use)}
}

func (a *app) codes() *cobra.Command {
	return &cobra.Command{
		Use:   "codes",
		Short: "List the codes that --code knows by name",
		Long: `Codes lists the names for --code. Give -n and -k where a name leaves them open,
and -q where it has several fields. A smaller -n shortens ccsds.`,
		Example: "  rscover decode --code qr -k 16 --radius 6 block.txt",
		Args:    cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			var rows []table.Row
			for _, e := range catalog.All {
				for _, q := range e.Orders() {
					rows = append(rows, describe(e, q))
				}
			}
			return a.print(rows, true)
		}),
	}
}
