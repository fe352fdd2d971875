package lane

import "github.com/rscover/rscover/internal/asm"

// Columns says how multiplication by x acts on the rows of a [Tableau]. A
// column holds a Hasse derivative at some point, and the derivative of order a
// of x·g is x·g^[a] + g^[a−1].
type Columns[E Symbol] struct {
	negated   []struct{ x, node E }
	nodes     []E // R·x
	multiples []E // what the kernel reads: nodes, or in GF(2^m) their products with each bit
	carry     []E // all ones where a > 0, so that the column to the left is g^[a−1]
}

// NewColumns describes columns by their points and orders of derivative.
func (f *Field[E]) NewColumns(points []E, orders []int) *Columns[E] {
	width := f.Pad(len(points))
	c := &Columns[E]{nodes: Make[E](width), carry: Make[E](width)}
	f.Scale(c.nodes[:len(points)], points, f.radix)
	c.negated = make([]struct{ x, node E }, len(points))
	for i, order := range orders {
		if c.negated[i].x, c.negated[i].node = f.Neg(points[i]), f.Neg(c.nodes[i]); order > 0 {
			c.carry[i] = ^E(0)
		}
	}
	if c.multiples = c.nodes; f.binary && f.avx2 != nil {
		bits, lanes, multiple := 8*Size[E](), vectorBytes/Size[E](), make([]E, width)
		c.multiples = Make[E](bits * width)
		for bit := range f.M {
			f.Scale(multiple, c.nodes, 1<<bit)
			for at := 0; at < width; at += lanes {
				copy(c.multiples[at*bits+bit*lanes:], multiple[at:at+lanes])
			}
		}
	}
	return c
}

// A Tableau is the working matrix of Kötter's algorithm.
type Tableau[E Symbol] struct {
	Cells  []E // row j starts at j·Stride
	Stride int

	f       *Field[E]
	rows    int
	columns *Columns[E]
	spare   []E
	args    asm.Tableau
}

// Reset makes t a matrix of at least two rows, in w's memory and with any contents.
func (t *Tableau[E]) Reset(w *Work[E], rows int, columns *Columns[E]) {
	width, size := len(columns.nodes), Size[E]()
	t.f, t.rows, t.columns, t.Stride = w.Field, rows, columns, Stride[E](width)
	t.Cells, t.spare = w.Take(rows*t.Stride), w.Take(2 * width)[:width]
	t.args = asm.Tableau{
		Cells: pointer(t.Cells), Nodes: pointer(columns.multiples), Carry: pointer(columns.carry), Spare: pointer(t.spare),
		Rows: rows, Stride: t.Stride * size, Size: width * size,
	}
}

// Row returns row j, with its padding.
func (t *Tableau[E]) Row(j int) []E { return t.Cells[j*t.Stride:][:len(t.spare)] }

// Pivot clears a column whose point is α; all columns to its left must be
// clear. Every other row gains a multiple of the pivot row, which is then
// multiplied by x−α.
//
// The step is noted in record, as [Field.Replay] reads it: each row's multiplier,
// and −α in the pivot's place.
func (t *Tableau[E]) Pivot(pivot, column int, record []E) {
	f, cells, stride, record := t.f, t.Cells[column:], t.Stride, record[:t.rows]
	if log := f.log; log != nil {
		// The logarithm of −1 over the pivot, raised by q−1 where it is negative.
		scale := log[f.p-1] - log[cells[pivot*stride]]
		exp := f.exp[scale+int32(f.Q-1)&(scale>>31):]
		for j := range record {
			record[j] = exp[log[cells[j*stride]]]
		}
	} else {
		scale := f.Neg(f.Inv(cells[pivot*stride]))
		for j := range record {
			record[j] = f.wide.product(cells[j*stride], scale)
		}
	}
	minus := t.columns.negated[column]
	if record[pivot] = minus.x; f.avx2 != nil {
		f.avx2.pivot(f.constants, &t.args, pivot, column*Size[E](), uint64(minus.node), pointer(record))
	} else {
		t.pivot(pivot, column, minus.node, record)
	}
}

// pivot is the twin of the Pivot kernels.
func (t *Tableau[E]) pivot(pivot, column int, shift E, record []E) {
	f, row, old := t.f, t.Row(pivot)[column:], t.spare[column:]
	copy(old, row)
	for j, c := range record {
		if j != pivot && c != 0 {
			f.loops.mulAdd(t.Row(j)[column:], old, c)
		}
	}
	f.AddConst(row, t.columns.nodes[column:], shift)
	f.loops.mul(row, row, old)
	f.addMasked(row[1:], old, t.columns.carry[column+1:])
}

// addMasked sets dst[i] += src[i] & mask[i].
func (f *Field[E]) addMasked(dst, src, mask []E) {
	switch src, mask = src[:len(dst)], mask[:len(dst)]; {
	case f.binary:
		for i, x := range src {
			dst[i] ^= x & mask[i]
		}
	case f.zech == nil:
		p := f.P
		for i, x := range src {
			dst[i] = E(subMod(uint64(dst[i]), p-uint64(x&mask[i]), p))
		}
	default:
		for i, x := range src {
			dst[i] = f.Add(dst[i], x&mask[i])
		}
	}
}

// Replay applies the transposes of recorded steps, the last first, to count
// polynomials that lie stride apart. A record c with pivot p sets
//
//	u_p = x·u_p + Σ c[j]·u_j
//
// modulo x^Pad(length). Every pivot must be below count.
func (f *Field[E]) Replay(u []E, length, stride, count int, records []E, pivots []uint32) {
	length = f.Pad(length)
	if len(pivots) == 0 || length == 0 {
		return
	}
	_, _ = u[(count-1)*stride+length-1], records[len(pivots)*count-1]
	if f.avx2 != nil {
		f.avx2.replay(f.constants, pointer(u), length*Size[E](), stride*Size[E](), count, pointer(records), &pivots[0], len(pivots))
		return
	}
	for step := len(pivots) - 1; step >= 0; step-- {
		record, p := records[step*count:][:count], int(pivots[step])
		row := u[p*stride:][:length]
		top := f.Mul(record[p], row[length-1])
		copy(row[1:], row)
		row[0] = 0
		f.loops.mulAdd(row[:length-1], row[1:], record[p])
		row[length-1] = f.Add(row[length-1], top)
		f.Combine(row, u, 0, stride, record[:p])
		f.Combine(row, u, (p+1)*stride, stride, record[p+1:])
	}
}
