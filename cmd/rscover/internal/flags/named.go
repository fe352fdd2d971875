package flags

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/catalog"
)

// This file is --code.

// completeSizes supplies the sizes that a name fixes, and requires the others but for n.
func (c *Code) completeSizes() error {
	if !c.Given("code") {
		Require(c.command, "order", "dimension")
		return nil
	}
	entry, err := c.entry()
	if err != nil {
		return err
	}
	if len(c.Q) == 0 {
		q, err := entry.Order(0)
		if err != nil {
			return err
		}
		c.Q = []uint64{q}
	}
	if entry.N > 0 && len(c.N) <= 1 && len(c.K) <= 1 {
		n, k, _ := entry.Size(int(First(c.N)), int(First(c.K)))
		c.N, c.K = []uint64{uint64(n)}, []uint64{uint64(k)}
		return nil
	}
	Require(c.command, "dimension")
	return nil
}

func (c *Code) namedFamily(ctx context.Context, q uint64) (Family, error) {
	entry, err := c.entry()
	if err != nil {
		return Family{}, err
	}
	// The smallest code has the name's field, and shows what is wrong with q or the modulus.
	smallest, err := grs.NewNamed(c.name, q, max(1, entry.N), max(1, entry.K), c.fieldOptions()...)
	if err != nil {
		return Family{}, err
	}
	agrees := c.agreements(entry, smallest.Field().Primitive())
	for _, flag := range slices.Sorted(maps.Keys(agrees)) {
		if c.Given(flag) && !agrees[flag] {
			return Family{}, contradicts(flag, entry)
		}
	}
	points, multipliers, err := c.lists(ctx, q)
	if err != nil {
		return Family{}, err
	}
	f := Family{Order: q, Length: len(points)}
	f.Code = func(n, k int) (*grs.Code, error) {
		code, err := grs.NewNamed(c.name, q, n, k, c.fieldOptions()...)
		switch {
		case err != nil:
			return nil, err
		case c.Given("points") && !slices.Equal(points, code.Points()):
			return nil, contradicts("points", entry)
		case c.Given("multipliers") && !slices.Equal(multipliers, code.Multipliers()):
			return nil, contradicts("multipliers", entry)
		}
		return code, nil
	}
	return f, nil
}

// agreements says for each flag whether its value is the name's.
func (c *Code) agreements(e catalog.Entry, generator uint64) map[string]bool {
	cyclic := e.Points == catalog.Cyclic
	return map[string]bool{
		"cyclic":     c.cyclic == cyclic,
		"first-root": cyclic && c.firstRoot.N == e.FirstRoot,
		"root-step":  cyclic && c.rootStep.N == e.RootStep,
		"generator":  cyclic && c.generator.N == generator,
		"low-first":  c.lowFirst == e.LowFirst,
		"systematic": c.systematic != e.LowFirst,
	}
}

func contradicts(flag string, e catalog.Entry) error {
	return Usage(fmt.Sprintf("--%s contradicts --code %s, which has %s", flag, e.Name, e.Definition()))
}

// entry goes by the sizes, unless they are a sweep.
func (c *Code) entry() (catalog.Entry, error) {
	if len(c.N) > 1 || len(c.K) > 1 {
		return catalog.Find(c.name, 0, 0)
	}
	return catalog.Find(c.name, int(First(c.N)), int(First(c.K)))
}
