package votes

import (
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// maxTabledLogs is the number of points up to which the logarithms of all differences are kept.
const maxTabledLogs = 1 << 10

// Logs holds the tables that every [Matrix] on one code's points shares. It is immutable. [kernel.VoteMatrix] describes
// the logarithms.
type Logs[E symbol.Narrow] struct {
	points    []E
	width     int        // bytes in a logarithm
	logs      []uint16   // by element, with the top bit flipped
	inverses  []uint32   // kernel.VoteMatrix.InverseLogs
	quotients quotients  // for the twin
	pairs     *pairTable // for the twin, in the smallest fields; or nil
	columns   [][]uint16 // by position i: log(α_j−α_i) for all j; or nil on a long code
}

// NewLogs builds the tables for some points, and keeps those.
func NewLogs[E symbol.Narrow](f *lane.Field[E], points []E) *Logs[E] {
	order := int(f.Q - 1)
	l := &Logs[E]{points: points, width: 2, logs: make([]uint16, f.Q), inverses: make([]uint32, f.Q)}
	flip, repeat := uint16(1<<15), uint32(0x00010001)
	if order <= 1<<8 && len(points) <= 1<<8 {
		l.width, flip, repeat = 1, 1<<7, 0x01010101
	}
	powers := scratch.Make[E](order)
	f.Powers(powers, 1, E(f.Spec.Primitive()))
	if f.Kernels == nil {
		l.quotients, l.pairs = newQuotients(powers), newPairTable(f)
		return l // the twin reads nothing else
	}
	for e, x := range powers {
		l.logs[x] = uint16(e) ^ flip
		l.inverses[x] = uint32(uint16((order-e)%order)^flip) * repeat
	}
	l.inverses[0] = l.inverses[1]
	for i := 0; i < len(points) && len(points) <= maxTabledLogs; i++ {
		l.columns = append(l.columns, l.column(f, i, make([]uint16, inQuads(len(points)))))
	}
	return l
}

// column sets dst[j] to log(α_j−α_position), and returns it.
func (l *Logs[E]) column(f *lane.Field[E], position int, dst []uint16) []uint16 {
	minus := f.Neg(l.points[position])
	for j, x := range l.points {
		dst[j] = l.logs[f.Add(x, minus)]
	}
	return dst
}
