package experiment

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/internal/field/galois"
)

// A Histogram holds at index v how often the value v occurred.
type Histogram []uint64

// Total returns the number of values.
func (h Histogram) Total() (total uint64) {
	for _, count := range h {
		total += count
	}
	return total
}

// Max returns the largest value that occurred, or −1.
func (h Histogram) Max() int {
	v := len(h) - 1
	for v >= 0 && h[v] == 0 {
		v--
	}
	return v
}

// moment returns the exact mean of v^power. There is at least one value.
func (h Histogram) moment(power int64) *big.Rat {
	var sum, term big.Int
	for v, count := range h {
		if count > 0 {
			term.Exp(big.NewInt(int64(v)), big.NewInt(power), nil)
			sum.Add(&sum, term.Mul(&term, new(big.Int).SetUint64(count)))
		}
	}
	return new(big.Rat).SetFrac(&sum, new(big.Int).SetUint64(h.Total()))
}

// Mean returns the mean, or NaN if there are no values.
func (h Histogram) Mean() float64 {
	if h.Total() == 0 {
		return math.NaN()
	}
	mean, _ := h.moment(1).Float64()
	return mean
}

// add adds a histogram of the same length.
func (h Histogram) add(other Histogram) {
	for v, count := range other {
		h[v] += count
	}
}

// valid reports whether h has the given length, and a total within 64 bits.
func (h Histogram) valid(length int) bool {
	var total, overflow uint64
	for _, count := range h {
		total, overflow = bits.Add64(total, count, 0)
		if overflow != 0 {
			return false
		}
	}
	return len(h) == length
}

// A Row is the result for one code and one decoder.
type Row struct {
	Q       uint64 // or 2^64−1 if q does not fit
	N, K    int
	Decoder cover.Kind
	// Exact says that the histograms count all q^(n−k) cosets, and not random words.
	Exact bool
	// Punctures and Distances have n−k+1 entries each, or n+1 for a [Coverer] of one's own, and the same total.
	Punctures, Distances Histogram

	// BigQ is q where Q cannot hold it, and otherwise nil.
	BigQ *big.Int
}

func (r Row) order() *big.Int { return cmp.Or(r.BigQ, new(big.Int).SetUint64(r.Q)) }

func (r Row) withOrder(q *big.Int) Row {
	r.Q, r.BigQ = galois.Saturated, q
	if q.IsUint64() {
		r.Q, r.BigQ = q.Uint64(), nil
	}
	return r
}

// StdErr returns the standard error of the mean of one of the row's histograms: 0
// if the row is exact, and NaN for fewer than two trials.
func (r Row) StdErr(h Histogram) float64 {
	switch {
	case r.Exact:
		return 0
	case h.Total() < 2:
		return math.NaN()
	}
	mean, variance := h.moment(1), h.moment(2)
	variance.Sub(variance, mean.Mul(mean, mean))
	squared, _ := variance.Quo(variance, new(big.Rat).SetUint64(h.Total()-1)).Float64()
	return math.Sqrt(squared)
}

func (r Row) add(other Row) {
	r.Punctures.add(other.Punctures)
	r.Distances.add(other.Distances)
}

// values returns the length of its histograms.
func (r Row) values() int {
	if isOwn(r.Decoder) {
		return r.N + 1
	}
	return r.N - r.K + 1
}

func (r Row) valid() bool {
	return r.K >= 1 && r.K <= r.N && r.Punctures.valid(r.values()) && r.Distances.valid(r.values()) &&
		r.Punctures.Total() == r.Distances.Total()
}

func (s settings) emptyRow(c cell) Row {
	empty := Row{N: c.code.N(), K: c.code.K(), Decoder: c.kind, Exact: s.exact}
	empty.Punctures, empty.Distances = make(Histogram, empty.values()), make(Histogram, empty.values())
	return empty.withOrder(c.code.Field().BigOrder())
}
