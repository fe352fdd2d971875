package words

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rscover/rscover/grs"
)

// This file is NumPy's .npy format: a header, and then blocks. The libraries for it hold a whole
// array in memory, whereas words must stream.

const npyMagic = "\x93NUMPY"

const (
	maxNpyHeader = 1 << 16
	// maxColumnMajor bounds an array in Fortran's order, which cannot be read a row at a time.
	maxColumnMajor = 256 << 20
	// maxTableBytes bounds a row that has a number for each symbol at each position: 2^24 costs of 8 bytes.
	maxTableBytes = 128 << 20
)

var (
	npyType   = pattern(`'descr':\s*'([<>|=])(b1|[ui][1248]|f[48]|c8|c16)'`)
	npyOrder  = pattern(`'fortran_order':\s*(True|False)`)
	npyShape  = pattern(`'shape':\s*\(([0-9L, ]*)\)`)
	npyExtent = pattern(`[0-9]+`)

	errNpyHeader = errors.New("the .npy header is damaged")
	errEmptyRows = errors.New("the array's rows are empty")
)

type array struct {
	Binary
	shape       []int64
	columnMajor bool
	isTable     bool // so a row may be longer than a line of text
}

// arrayHeader reads the header of a .npy file, or returns nil and leaves the input as it is.
func (r *Reader) arrayHeader() (*array, error) {
	first := make([]byte, 1)
	if _, err := io.ReadFull(r.in, first); err != nil {
		return nil, err
	}
	r.in = io.MultiReader(bytes.NewReader(first), r.in)
	if first[0] != npyMagic[0] {
		return nil, nil
	}
	start, err := io.ReadAll(io.LimitReader(r.in, int64(len(npyMagic)+2)))
	if err != nil || len(start) < len(npyMagic)+2 || !bytes.HasPrefix(start, []byte(npyMagic)) {
		r.in = io.MultiReader(bytes.NewReader(start), r.in)
		return nil, err
	}
	length := Binary{Size: 4}
	if version := start[len(npyMagic)]; version == 1 {
		length.Size = 2
	}
	text := make([]byte, length.Size)
	if _, err := io.ReadFull(r.in, text); err != nil || length.bits(text) > maxNpyHeader {
		return nil, errNpyHeader
	}
	text = make([]byte, length.bits(text))
	if _, err := io.ReadFull(r.in, text); err != nil {
		return nil, errNpyHeader
	}
	return parseArray(string(text))
}

func parseArray(header string) (*array, error) {
	dtype := npyType().FindStringSubmatch(header)
	order := npyOrder().FindStringSubmatch(header)
	shape := npyShape().FindStringSubmatch(header)
	switch {
	case order == nil || shape == nil:
		return nil, errNpyHeader
	case dtype == nil:
		return nil, errors.New(
			"the array must hold integers, float32, float64 or complex numbers; convert it with astype",
		)
	}
	a := &array{Binary: Binary{Class: Class(dtype[2][0]), BigEndian: dtype[1] == ">"}, columnMajor: order[1] == "True"}
	a.Size, _ = strconv.Atoi(dtype[2][1:]) // the pattern has checked it
	if a.Class == 'b' {
		a.Class = Unsigned
	}
	for _, digits := range npyExtent().FindAllString(shape[1], -1) {
		extent, err := strconv.ParseInt(digits, 10, 48)
		if err != nil {
			return nil, errNpyHeader
		}
		a.shape = append(a.shape, extent)
	}
	return a, nil
}

// beginArray takes the last axes for one row, which an axis before them may repeat. It returns their extents,
// with io.EOF if there are no rows.
func (r *Reader) beginArray(a *array, axes int, wanted string) (extents []int64, err error) {
	if len(a.shape) == axes {
		a.shape = append([]int64{1}, a.shape...)
	}
	if len(a.shape) != axes+1 {
		return nil, fmt.Errorf("the array has the shape %v, and needs %s", a.shape, wanted)
	}
	size := float64(a.Size)
	for _, extent := range a.shape[1:] {
		size *= float64(extent)
	}
	switch {
	case a.shape[0] == 0:
		return a.shape[1:], io.EOF
	case size == 0:
		return nil, errEmptyRows
	case size > maxTableBytes && a.isTable:
		return nil, fmt.Errorf("%w: a row of the array may have at most 128 MiB", grs.ErrLimit)
	case size > MaxLineBytes && !a.isTable:
		return nil, fmt.Errorf("%w: a row of the array may have at most 32 MiB", grs.ErrLimit)
	case a.columnMajor && size*float64(a.shape[0]) > maxColumnMajor:
		return nil, fmt.Errorf(
			"%w: an array in Fortran's order may have at most 256 MiB; save numpy.ascontiguousarray of it",
			grs.ErrLimit,
		)
	}
	r.blocks = blocks{size: int(size), count: a.shape[0]}
	if a.columnMajor {
		err = r.transpose(a)
	}
	return a.shape[1:], err
}

// transpose reads a whole array, and puts it back with the last axis running fastest.
func (r *Reader) transpose(a *array) error {
	total := int64(r.blocks.size) * r.blocks.count
	data, err := io.ReadAll(io.LimitReader(r.in, total))
	if err != nil || int64(len(data)) < total {
		return errors.Join(err, errors.New("the input ends before the array does"))
	}
	turned, size := make([]byte, total), int64(a.Size)
	for from := range total / size {
		to, rest := int64(0), from
		for _, extent := range a.shape {
			to, rest = to*extent+rest%extent, rest/extent
		}
		copy(turned[to*size:][:size], data[from*size:])
	}
	r.in = io.MultiReader(bytes.NewReader(turned), r.in)
	return nil
}

func (r *Reader) beginWords(a *array, f *Format) error {
	axes, wanted := 1, "(n) or (words, n)"
	if f.digitAxis = f.digits != nil; f.digitAxis {
		axes, wanted = 2, fmt.Sprintf("(n, %d) or (words, n, %[1]d)", f.digits.count)
	}
	extents, err := r.beginArray(a, axes, wanted)
	switch {
	case err == io.EOF:
		f.Length = cmp.Or(f.Length, int(min(extents[0], grs.MaxLength)))
		return err
	case err != nil:
		return err
	case f.digitAxis && extents[1] != int64(f.digits.count):
		return fmt.Errorf("the array's symbols have %d digits, and need %d", extents[1], f.digits.count)
	case a.Class == Complex:
		return errors.New("the array is complex, and symbols are integers")
	case extents[0] > int64(f.maxLength()):
		return f.tooLong()
	case f.Length != 0 && int64(f.Length) != extents[0]:
		return fmt.Errorf("the array's rows have %d symbols, and need %d", extents[0], f.Length)
	}
	f.Length, f.Binary = int(extents[0]), a.Binary
	return nil
}

// NpyHeader starts a file of little-endian numbers.
func NpyHeader(t Binary, rows int64, extents ...int) []byte {
	const alignment, before = 64, len(npyMagic) + 4
	shape := fmt.Sprint(rows)
	for _, extent := range extents {
		shape += fmt.Sprint(", ", extent)
	}
	text := fmt.Sprintf("{'descr': '<%c%d', 'fortran_order': False, 'shape': (%s), }", cmp.Or(t.Class, Unsigned),
		t.Size, shape)
	text += strings.Repeat(" ", alignment-1-(before+len(text))%alignment) + "\n"
	return append(Binary{Size: 2}.Append([]byte(npyMagic+"\x01\x00"), uint64(len(text))), text...)
}

func (r *Reader) beginRealArray(a *array, f *Reals) error {
	axes, wanted := 2, fmt.Sprintf("(n, %d) or (rows, n, %[1]d)", f.Width)
	if a.Class == Complex {
		axes, wanted = 1, "(n) or (rows, n)"
	}
	if f.Complex && a.Class != Complex {
		wanted += ", or a complex type"
	}
	a.isTable = !f.Complex
	shape := a.shape
	extents, err := r.beginArray(a, axes, wanted)
	switch {
	case err == io.EOF:
		f.Length = cmp.Or(f.Length, int(min(extents[0], grs.MaxLength)))
		return err
	case err != nil:
		return err
	case a.Class == Complex && !f.Complex:
		return errors.New("the array is complex, and costs are real")
	case axes == 2 && extents[1] != int64(f.Width):
		return fmt.Errorf("the array has the shape %v, and needs %s", shape, wanted)
	case f.Length != 0 && int64(f.Length) != extents[0]:
		return fmt.Errorf("the array's rows have %d positions, and need %d", extents[0], f.Length)
	case a.Class == Complex:
		a.Class, a.Size = Float, a.Size/2
	}
	f.Length, f.Binary = int(extents[0]), a.Binary
	return nil
}
