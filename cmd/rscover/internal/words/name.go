package words

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"
)

// This file holds the polynomials of an input to one name: the first that the input uses.

// A naming is what all batches of an input know of its name.
type naming struct {
	name    atomic.Pointer[string] // nil until a row has used one
	skipped []heading              // those that could have been rows of polynomials
}

// checkName settles the input's name, or compares a term's with it. A constant has none.
func (r *row) checkName(name string) error {
	n := r.naming
	if name == "" {
		return nil
	}
	// Batches are parsed at once, and an earlier one may yet use a name. So only the batch in turn may settle it.
	if n.name.Load() == nil && r.AwaitTurn != nil {
		if err := r.AwaitTurn(); err != nil {
			return err
		}
	}
	if n.name.CompareAndSwap(nil, &name) {
		r.Notes.at(r.line, fmt.Sprintf("%q is read as the root of the modulus, which is the symbol %d",
			name, r.field.Characteristic()))
	}
	if first := *n.name.Load(); name != first {
		return fmt.Errorf("%q is a second name, after %q; one name stands for the root of the modulus", name, first)
	}
	if i := slices.IndexFunc(n.skipped, func(h heading) bool { return h.name == name }); i >= 0 {
		const text = "%q is a symbol here, and line %d was skipped as a heading; write %[1]s^1 there, or # before it"
		return fmt.Errorf(text, name, n.skipped[i].line)
	}
	return nil
}

var greekLetter = pattern(`^\\?(alpha|beta|gamma|delta|zeta|theta|lambda|sigma|omega)$`)

// soleName returns the name of a line whose cells are all numbers or polynomials in one name, and its uses there.
func (f *Format) soleName(line []byte) (name string, uses int) {
	if f.naming == nil {
		return "", 0
	}
	for cells := 0; len(line) > 0 && (cells < plainlyData || name != ""); {
		t, rest := cutToken(line)
		if t.kind != cell {
			line = rest
			continue
		}
		t, line = f.joinTerms(t, line, rest)
		cells++
		if len(t.text) == 0 || allDigits(t.text) || isErasure(t.text) || keyword().Match(t.text) {
			continue
		}
		terms := f.polynomial(t.text)
		if terms == nil {
			return "", 0
		}
		for _, term := range terms {
			if term.name != "" && name != "" && term.name != name {
				return "", 0
			}
			name = cmp.Or(name, term.name)
		}
		if len(terms) == 1 {
			uses += 1 + min(1, len(terms[0].exponent))
		}
	}
	if prose().MatchString(name) && !greekLetter().MatchString(name) {
		uses = 0 // as in the header "Symbol 1, Symbol 2"
	}
	return name, uses
}
