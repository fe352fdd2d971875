package interp

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// flatPoints is points of either kind, with each X and then its Y in one flat list.
type flatPoints struct{ koetter.LimbPoints }

func (p problem) newPoints(count int) *flatPoints {
	limbs := p.field.Limbs()
	return &flatPoints{koetter.LimbPoints{
		Limbs: limbs, Coordinates: make([]uint64, 2*limbs*count), Multiplicities: make([]int, count),
	}}
}

func (p problem) flatten(points []Point) *flatPoints {
	flat := p.newPoints(len(points))
	for i, point := range points {
		x, y := flat.At(i)
		x[0], y[0], flat.Multiplicities[i] = point.X, point.Y, point.Multiplicity
	}
	return flat
}

func (p problem) flattenBig(points []BigPoint) (*flatPoints, error) {
	flat := p.newPoints(len(points))
	fits := func(v *big.Int) bool { return v != nil && v.Sign() >= 0 && v.BitLen() <= 64*flat.Limbs }
	for i, point := range points {
		if !fits(point.X) || !fits(point.Y) {
			return nil, fmt.Errorf("%w: point %d is not in the field", gf.ErrSymbol, i)
		}
		x, y := flat.At(i)
		symbol.AppendLimbs(x[:0], point.X, flat.Limbs)
		symbol.AppendLimbs(y[:0], point.Y, flat.Limbs)
		flat.Multiplicities[i] = point.Multiplicity
	}
	return flat, nil
}

// keys returns a function whose value is the same for equal points, of any list, and for no others.
func (f *flatPoints) keys() func(i int) string {
	all, size := string(scratch.View[uint8](f.Coordinates)), 2*8*f.Limbs
	return func(i int) string { return all[i*size:][:size] }
}

// byMultiplicity lists the indices of the points that ask for anything, the highest multiplicity first.
func (f *flatPoints) byMultiplicity() []int {
	indices, sorted := make([]int, 0, len(f.Multiplicities)), true
	for i, multiplicity := range f.Multiplicities {
		if multiplicity > 0 {
			sorted = sorted && (len(indices) == 0 || multiplicity <= f.Multiplicities[indices[len(indices)-1]])
			indices = append(indices, i)
		}
	}
	if !sorted {
		slices.SortFunc(indices, func(i, j int) int { return cmp.Compare(f.Multiplicities[j], f.Multiplicities[i]) })
	}
	return indices
}

func (f *flatPoints) describe(i int) string {
	x, y := f.At(i)
	return fmt.Sprintf("(%d, %d)", symbol.Big(x), symbol.Big(y))
}

// A pointSet finds the points of one list that share their first few limbs: their X, or both X and Y. It is a hash
// table with linear probing. On a short code, a map would take as long as the interpolation.
type pointSet struct {
	points *flatPoints
	limbs  int
	slots  []int // a point's index plus 1, or 0; a power of two of them, at most half full
}

func newPointSet(points *flatPoints, limbs, room int) pointSet {
	return pointSet{points: points, limbs: limbs, slots: make([]int, 2<<bits.Len(uint(room)))}
}

func (s pointSet) key(i int) []uint64 { return s.points.Coordinates[2*i*s.points.Limbs:][:s.limbs] }

// add returns the earlier point that has the key of point i. If there is none, it takes i in and returns −1.
func (s pointSet) add(i int) (earlier int) {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for Fibonacci hashing
	key, hash := s.key(i), uint64(0)
	for _, limb := range key {
		hash = (bits.RotateLeft64(hash, 32) + limb) * golden
	}
	first, _ := bits.Mul64(hash, uint64(len(s.slots)))
	for slot := int(first); ; slot = (slot + 1) & (len(s.slots) - 1) {
		earlier = s.slots[slot] - 1
		if earlier < 0 {
			s.slots[slot] = i + 1
			return earlier
		}
		if slices.Equal(s.key(earlier), key) {
			return earlier
		}
	}
}
