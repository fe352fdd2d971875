package flags

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/code/catalog"
)

// This file is --code.

// completeSizes supplies the sizes that a name fixes, and requires the others but for n.
func (c *Code) completeSizes() error {
	if c.Given("matrix") {
		Require(c.command, c.fieldFlag())
		return nil
	}
	if !c.Given("code") {
		Require(c.command, c.fieldFlag(), "dimension")
		return nil
	}
	entry, err := c.entry()
	if err != nil {
		return err
	}
	if len(c.Q) == 0 {
		q, err := entry.Order(new(big.Int))
		if err != nil {
			return err
		}
		c.Q = []*big.Int{q}
	}
	if (entry.N > 0 || entry.Checks > 0 && len(c.N)+len(c.K) > 0) && !c.isSweep() {
		n, k, _ := entry.Size(int(First(c.N)), int(First(c.K)))
		c.N, c.K = []uint64{uint64(n)}, []uint64{uint64(k)}
		return nil
	}
	if entry.N > 0 && len(c.N) == 0 && c.follow() {
		c.N = []uint64{uint64(entry.N)}
	}
	Require(c.command, "dimension")
	return nil
}

func (c *Code) namedFamily(ctx context.Context, q *big.Int) (Family, error) {
	entry, err := c.entry()
	if err == nil {
		_, err = entry.Order(q)
	}
	if err != nil {
		return Family{}, err
	}
	var narrow uint64 // only the name can stand for a huge field
	if q.IsUint64() {
		narrow = q.Uint64()
	}
	// The smallest code has the name's field, and shows what is wrong with the modulus.
	smallest, err := grs.NewNamed(c.name, narrow, max(1+entry.Checks, entry.N), max(1, entry.K), c.fieldOptions(q)...)
	if err != nil {
		return Family{}, err
	}
	field := smallest.Field()
	agrees := c.agreements(entry, field.Primitive())
	for _, flag := range slices.Sorted(maps.Keys(agrees)) {
		if c.Given(flag) && !agrees[flag] {
			return Family{}, contradicts(flag, entry)
		}
	}
	listed, multipliers, err := c.lists(ctx, field)
	if err != nil {
		return Family{}, err
	}
	c.bitReversed = entry.Points == catalog.Reversed
	f := Family{Field: field, Length: len(listed) / field.Limbs()}
	f.Code = func(n, k int) (*grs.Code, error) {
		code, err := grs.NewNamed(c.name, narrow, n, k, c.fieldOptions(q)...)
		if err != nil {
			return nil, err
		}
		points, err := c.givenPoints(ctx, field, n, listed)
		switch {
		case err != nil || c.Given("points") && !slices.Equal(points, code.Points()):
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
	cyclic, reversed := e.Points == catalog.Cyclic, e.Points == catalog.Reversed
	return map[string]bool{
		"cyclic":     c.cyclic == cyclic,
		"first-root": cyclic && c.firstRoot.N == e.FirstRoot,
		"root-step":  cyclic && c.rootStep.N == e.RootStep,
		"generator": (cyclic || reversed) && c.generator.n != nil &&
			c.generator.n.Cmp(new(big.Int).SetUint64(generator)) == 0,
		"root":         reversed && c.onDomain(), // and then the points are compared
		"bit-reversed": c.bitReversed == reversed,
		"low-first":    c.lowFirst == e.LowFirst,
		"systematic":   c.systematic != e.LowFirst,
	}
}

func contradicts(flag string, e catalog.Entry) error {
	return Usage(fmt.Sprintf("--%s contradicts --code %s, which has %s", flag, e.Name, e.Definition()))
}

// entry returns the name's entry in the catalog. The sizes choose among several of one name, unless they are a sweep.
func (c *Code) entry() (catalog.Entry, error) {
	if c.isSweep() {
		return catalog.Find(c.name, 0, 0)
	}
	return catalog.Find(c.name, int(First(c.N)), int(First(c.K)))
}

// IsNamed reports whether --code gives a name.
func (c *Code) IsNamed(name string) bool { return strings.EqualFold(c.name, name) }
