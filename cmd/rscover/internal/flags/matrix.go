package flags

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// This file is --matrix. Its rows are read as words are, but their length may be n or k, and under --digits their
// symbols may be digits or integers. So the file is read in each way that the flags allow, and the best is taken.

// A matrixReading is the outcome of one way.
type matrixReading struct {
	rows  int
	fits  bool      // the rows were read, and have the sizes that -n and -k give
	code  *grs.Code // nil unless they also span a generalised Reed–Solomon code
	err   error
	notes []string
}

// matrixFamily returns the family whose one code the matrix spans. It supplies k, unless that is given.
func (c *Code) matrixFamily(ctx context.Context, field *gf.Field) (Family, error) {
	path := strings.TrimPrefix(c.matrix, "@") // as the files of other flags have it
	data, err := console.Interruptible(ctx, func() ([]byte, error) { return readFile(path) })
	if err != nil {
		return Family{}, matrixError(err)
	}
	source := matrixSource{field: field, path: path, data: data}
	if !c.isSweep() {
		source.n, source.k = int(First(c.N)), int(First(c.K))
	}
	best := source.read(ctx, c.WithoutDigits())
	if notation := c.Notation; (c.Digits || c.matrixDigits) && field.Degree() > 1 {
		notation.Digits = true
		best = chooseNotation(source.read(ctx, notation), best)
	}
	for _, note := range best.notes {
		c.setting.Console.NotesOn(path)(note)
	}
	if err := cmp.Or(ctx.Err(), best.err); err != nil {
		return Family{}, err
	}
	code := best.code
	if len(c.K) == 0 {
		c.K = []uint64{uint64(code.K())}
	}
	return Family{Field: field, Length: code.N(), Code: func(n, k int) (*grs.Code, error) {
		if n != code.N() || k != code.K() {
			return nil, wrongMatrixSize(code.N(), code.K(), n, k)
		}
		return code, nil
	}}, nil
}

func matrixError(err error) error { return fmt.Errorf("%w: --matrix: %w", grs.ErrParameter, err) }

func wrongMatrixSize(n, k, wantN, wantK int) error {
	return Usage(fmt.Sprintf("--matrix gives a code of the size [%d,%d], not [%d,%d]", n, k, wantN, wantK))
}

// chooseNotation takes the reading that gives a code. Where both do, it takes digits if their brackets show them.
func chooseNotation(digits, integers matrixReading) matrixReading {
	switch {
	case integers.code == nil:
		return digits
	case digits.code == nil:
		return integers
	case digits.rows < integers.rows: // the brackets of each symbol were taken for a row
		return digits
	}
	integers.notes = append(integers.notes, fmt.Sprintf("the matrix is read as integers; if it is the digits of "+
		"a code of the size [%d,%d], give -n and -k", digits.code.N(), digits.code.K()))
	return integers
}

// better returns the reading that got further, or the first.
func better(a, b matrixReading) matrixReading {
	if slices.Compare(a.progress(), b.progress()) < 0 {
		return b
	}
	return a
}

// progress ranks readings: by the checks that they passed, and then by the place of a fault in the file.
func (r matrixReading) progress() []int64 {
	fault, located := errors.AsType[*words.Error](r.err)
	switch {
	case r.fits:
		return []int64{3}
	case r.rows > 0:
		return []int64{2}
	case located:
		return []int64{1, fault.Line, int64(fault.Position)}
	}
	return nil
}

// A matrixSource is the file, and what the flags say of it.
type matrixSource struct {
	field *gf.Field
	path  string
	data  []byte
	n, k  int // 0 if it is not given
}

// read tries rows of n symbols, rows of k, and rows as long as the first.
func (s matrixSource) read(ctx context.Context, notation words.Notation) (best matrixReading) {
	lengths := append(slices.DeleteFunc([]int{s.n, s.k}, func(length int) bool { return length == 0 }), 0)
	for i, length := range lengths {
		format := words.Format{Alphabet: notation.Alphabet(s.field), Hex: notation.Hex, Length: length}
		reading := s.readRows(ctx, format)
		if i > 0 {
			reading = better(best, reading)
		}
		if best = reading; best.fits {
			break
		}
	}
	return best
}

func (s matrixSource) readRows(ctx context.Context, format words.Format) matrixReading {
	type parsed struct {
		rows  [][]uint64
		notes []string
	}
	p, err := console.Interruptible(ctx, func() (p parsed, err error) {
		format.Notes = words.NewNotes(func(note string) { p.notes = append(p.notes, note) })
		p.rows, err = words.ReadRows(bytes.NewReader(s.data), format)
		return p, err
	})
	r := matrixReading{rows: len(p.rows), notes: p.notes}
	if err != nil {
		r.err = matrixError(words.Located(s.path, err))
		return r
	}
	columns := len(p.rows[0]) / s.field.Limbs()
	n, k := max(r.rows, columns), min(r.rows, columns)
	if r.fits = cmp.Or(s.n, n) == n && cmp.Or(s.k, k) == k; !r.fits {
		r.err = wrongMatrixSize(n, k, cmp.Or(s.n, n), cmp.Or(s.k, k))
		return r
	}
	r.code, r.err = grs.NewFromMatrix(ctx, s.field, p.rows)
	return r
}
