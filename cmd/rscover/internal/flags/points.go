package flags

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// This file is the flags that give a code's points and multipliers.

// onDomain reports whether the points are a subgroup or a coset.
func (c *Code) onDomain() bool { return c.points == "subgroup" || c.points == "coset" }

func (c *Code) domainPoints(ctx context.Context, field *gf.Field, n int) ([]uint64, error) {
	d := grs.Domain{Coset: c.points == "coset", Generator: c.generator.n, Root: c.root.n, BitReversed: c.bitReversed}
	points, err := console.Interruptible(ctx, func() ([]uint64, error) { return d.Points(field, n) })
	if d.Coset {
		return points, adviseIfUnfactored(err, "--generator")
	}
	return points, adviseIfUnfactored(err, "--generator or --root")
}

// givenPoints returns the points of a code of length n, from a domain or as they are listed; or nil.
func (c *Code) givenPoints(ctx context.Context, field *gf.Field, n int, listed []uint64) ([]uint64, error) {
	if c.onDomain() {
		return c.domainPoints(ctx, field, n)
	}
	return listed, nil
}

func (c *Code) pointsFamily(ctx context.Context, field *gf.Field) (Family, error) {
	listed, multipliers, err := c.lists(ctx, field)
	if err != nil {
		return Family{}, err
	}
	build := func(points []uint64, n, k int) (*grs.Code, error) {
		var options []grs.Option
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
	f := Family{Field: field, Length: cmp.Or(len(listed), len(multipliers)) / field.Limbs()}
	f.Code = func(n, k int) (*grs.Code, error) {
		points, err := c.givenPoints(ctx, field, n, listed)
		if err != nil {
			return nil, err
		}
		return build(points, n, k)
	}
	if !c.Given("points") {
		f.At = func(points []uint64, k int) (*grs.Code, error) { return build(points, len(points)/field.Limbs(), k) }
	}
	return f, nil
}

// lists returns the points and the multipliers that the flags list, or nil.
func (c *Code) lists(ctx context.Context, field *gf.Field) (points, multipliers []uint64, err error) {
	read := func(flag, text string) ([]uint64, error) {
		list, err := console.Interruptible(ctx, func() ([]uint64, error) { return c.elements(flag, text, field) })
		if err != nil {
			return nil, fmt.Errorf("%w: --%s: %w", grs.ErrParameter, flag, err)
		}
		if c.Hex && readsOtherwiseInHex.MatchString(text) && !strings.HasPrefix(text, "@") {
			c.setting.Console.Note(
				fmt.Sprintf("--%s is read in decimal, even with --hex; write 0x before a hexadecimal number", flag),
			)
		}
		return list, nil
	}
	if c.Given("multipliers") {
		multipliers, err = read("multipliers", c.multipliers)
	}
	if err == nil && c.Given("points") && !c.onDomain() {
		points, err = read("points", c.points)
	}
	return points, multipliers, err
}

var readsOtherwiseInHex = regexp.MustCompile(`(^|[,.])\s*0*[1-9][0-9]+\s*($|[,.])`)

// elements reads a list from a flag, or from the file that it names.
func (c *Code) elements(flag, text string, field *gf.Field) ([]uint64, error) {
	path, isFile := strings.CutPrefix(text, "@")
	format := words.Format{Alphabet: c.WithoutDigits().Alphabet(field)}
	if isFile {
		format.Hex, format.Notes = c.Hex, words.NewNotes(c.setting.Console.NotesOn(path))
	}
	list, err := readNumbers(text, format)
	if errors.Is(err, errNotWhole) && !isFile && field.Degree() > 1 {
		// It may be a row of polynomials, such as 1,α,α^2. If not, the error about numbers says more.
		var notes []string
		format.Notes = words.NewNotes(func(note string) { notes = append(notes, note) })
		if elements, fault := words.ReadList(strings.NewReader("["+text+"]"), format); fault == nil && len(notes) == 1 {
			c.setting.Console.NotesOn("--" + flag)(notes[0])
			return elements, nil
		}
	}
	return list, err
}
