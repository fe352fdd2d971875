// Package catalog lists the codes that standards and other libraries use. It is data, for package grs to build from and
// for the command to show.
//
// All of them are systematic, and each is given in one of two ways. A standard's code is cyclic: its codewords, as
// polynomials, are the multiples of
//
//	∏ (x − G^(RootStep·(FirstRoot+i))),   for 0 ≤ i < n−k
//
// where G is the field's smallest primitive element. An erasure coder's code is given by its [Points], or by the matrix
// from which grs finds them.
//
// A name may leave the field, n or k open, and may have several entries. [Find] picks the entry, and [Entry.Order] and
// [Entry.Size] check a caller's sizes and supply the rest. A new code is one more entry in [All].
package catalog

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/support/limit"
)

// An Entry is one code, or a family in which some sizes are open.
type Entry struct {
	Name, Use string
	Moduli    map[uint64]uint64 // by the field's order; 0 for a prime field
	Field     string            // the name of a huge prime field, in place of Moduli
	N, K      int               // 0 where the name leaves them open
	Checks    int               // n−k, where the name fixes only that
	Shortens  bool              // a smaller n is allowed, with the same n−k

	// A code is cyclic, with the roots G^(RootStep·(FirstRoot+i)) for the smallest primitive G, unless it has Points.
	FirstRoot, RootStep uint64
	LowFirst            bool
	Points              Points

	// DualTo, if not 0, is the e for which symbols are in the basis dual to 1, G^e, G^2e, ….
	DualTo uint64
}

// Points names a sequence of evaluation points, or the generator matrix that they are found from.
type Points string

// The sequences.
const (
	Cyclic   Points = ""
	Integers Points = "0, 1, 2, 3, …"
	Powers   Points = "0, 1, 2, 4, 8, …"
	Reversed Points = "of a subgroup, bit-reversed"
	RAID6    Points = "of P = Σ d_i and Q = Σ 2^i·d_i"
	Cauchy   Points = "of the matrix 1/(i+j)"
	Jerasure Points = "of an extended Vandermonde matrix"
)

func bytesModulo(modulus uint64) map[uint64]uint64 { return map[uint64]uint64{256: modulus} }

// All lists the entries. Those that share a name are neighbours, and differ in n−k.
var All = []Entry{
	{Name: "qr", Use: "a block of a QR code", Moduli: bytesModulo(0x11d), RootStep: 1},
	{Name: "datamatrix", Use: "Data Matrix ECC 200", Moduli: bytesModulo(0x12d), FirstRoot: 1, RootStep: 1},
	{
		Name: "aztec", Use: "Aztec codes", FirstRoot: 1, RootStep: 1,
		Moduli: map[uint64]uint64{16: 0x13, 64: 0x43, 256: 0x12d, 1024: 0x409, 4096: 0x1069},
	},
	{Name: "maxicode", Use: "MaxiCode", Moduli: map[uint64]uint64{64: 0x43}, FirstRoot: 1, RootStep: 1},
	{Name: "pdf417", Use: "PDF417", Moduli: map[uint64]uint64{929: 0}, FirstRoot: 1, RootStep: 1},
	{Name: "dvb", Use: "DVB transport packets", Moduli: bytesModulo(0x11d), N: 204, K: 188, RootStep: 1},
	{
		Name:      "ccsds",
		Use:       "CCSDS frames, in the dual basis",
		Moduli:    bytesModulo(0x187),
		N:         255,
		K:         223,
		Shortens:  true,
		FirstRoot: 112, RootStep: 11, DualTo: 117,
	},
	{
		Name:      "ccsds",
		Use:       "CCSDS frames with E = 8, in the dual basis",
		Moduli:    bytesModulo(0x187),
		N:         255,
		K:         239,
		Shortens:  true,
		FirstRoot: 120, RootStep: 11, DualTo: 117,
	},
	{Name: "kp4", Use: "Ethernet's KP4", Moduli: map[uint64]uint64{1024: 0x409}, N: 544, K: 514, RootStep: 1},
	{
		Name:      "jt65",
		Use:       "JT65, before its interleaver and Gray code",
		Moduli:    map[uint64]uint64{64: 0x43},
		N:         63,
		K:         12,
		FirstRoot: 3, RootStep: 1, LowFirst: true,
	},
	{Name: "klauspost", Use: "klauspost/reedsolomon's default matrix", Moduli: bytesModulo(0x11d), Points: Integers},
	{Name: "infectious", Use: "storj.io/infectious", Moduli: bytesModulo(0x11d), Points: Powers},
	{Name: "zfec", Use: "zfec and Tahoe-LAFS", Moduli: bytesModulo(0x11d), Points: Powers},
	{Name: "raid6", Use: "RAID-6, with n = k+2", Moduli: bytesModulo(0x11d), Checks: 2, Points: RAID6},
	{Name: "cauchy", Use: "ISA-L's gf_gen_cauchy1_matrix", Moduli: bytesModulo(0x11d), Points: Cauchy},
	{Name: "jerasure", Use: "Jerasure's reed_sol_van with w = 8", Moduli: bytesModulo(0x11d), Points: Jerasure},
	{
		Name:   "peerdas",
		Use:    "Ethereum's blobs; a cell is 64 positions",
		Field:  "bls12-381",
		N:      8192,
		K:      4096,
		Points: Reversed,
	},
}

// Names lists the names.
func Names() (names []string) {
	for _, e := range All {
		names = append(names, e.Name)
	}
	return slices.Compact(names)
}

// Find looks a name up, in any case. Of its entries it takes the first that allows n and k. An n or a k of 0
// allows any, but only a k can pick a later entry.
func Find(name string, n, k int) (Entry, error) {
	var refusals []string
	for _, e := range All {
		if !strings.EqualFold(e.Name, name) {
			continue
		}
		if _, _, ok := e.Size(n, k); ok && (refusals == nil || k != 0) {
			return e, nil
		}
		refusals = append(refusals, e.sizes())
	}
	if refusals == nil {
		return Entry{}, fmt.Errorf("%w: %q is not one of the codes %s",
			limit.ErrParameter, name, strings.Join(Names(), ", "))
	}
	return Entry{}, fmt.Errorf("%w: %s has %s",
		limit.ErrParameter, strings.ToLower(name), strings.Join(refusals, "; or "))
}

// Orders lists the orders of the entry's fields, the least first.
func (e Entry) Orders() (orders []*big.Int) {
	if e.Field != "" {
		return []*big.Int{galois.Named(e.Field)}
	}
	for _, q := range slices.Sorted(maps.Keys(e.Moduli)) {
		orders = append(orders, new(big.Int).SetUint64(q))
	}
	return orders
}

// Modulus returns the entry's modulus for GF(q), or 0 if that is a prime field.
func (e Entry) Modulus(q *big.Int) uint64 { return e.Moduli[q.Uint64()] }

// Order returns q if the entry allows that field. For q = 0 it returns the order that the name fixes.
func (e Entry) Order(q *big.Int) (*big.Int, error) {
	orders := e.Orders()
	switch {
	case q.Sign() == 0 && len(orders) == 1:
		return orders[0], nil
	case slices.ContainsFunc(orders, func(order *big.Int) bool { return order.Cmp(q) == 0 }):
		return q, nil
	case len(orders) == 1:
		return nil, fmt.Errorf("%w: %s has q = %s, not %d",
			limit.ErrParameter, e.Name, cmp.Or(e.Field, orders[0].String()), q)
	}
	return nil, fmt.Errorf("%w: %s needs a q from %v", limit.ErrParameter, e.Name, orders)
}

// Size reports whether the entry allows n and k, and returns them. In place of a 0 it returns what the name fixes.
func (e Entry) Size(n, k int) (length, dimension int, ok bool) {
	switch {
	case e.Checks > 0 && k > 0:
		return k + e.Checks, k, n == 0 || n == k+e.Checks
	case e.Checks > 0 && n > 0:
		return n, n - e.Checks, n > e.Checks
	case e.N == 0:
		return n, k, true
	}
	checks, length := e.N-e.K, e.N
	switch {
	case e.Shortens && n != 0:
		length = n
	case e.Shortens && k != 0:
		length = k + checks
	}
	fits := checks < length && length <= e.N && (n == 0 || n == length) && (k == 0 || k == length-checks)
	return length, length - checks, fits
}

func (e Entry) sizes() string {
	if e.Checks > 0 {
		return fmt.Sprintf("n = k+%d", e.Checks)
	}
	if checks := e.N - e.K; e.Shortens {
		return fmt.Sprintf("n from %d to %d, and k = n−%d", checks+1, e.N, checks)
	}
	return fmt.Sprintf("n = %d and k = %d", e.N, e.K)
}

// Definition says how the code is built, for people.
func (e Entry) Definition() string {
	if e.Points != Cyclic {
		return "the points " + string(e.Points)
	}
	text := fmt.Sprint("first root ", e.FirstRoot)
	if e.RootStep != 1 {
		text += fmt.Sprint(", root step ", e.RootStep)
	}
	if e.LowFirst {
		text += ", low first"
	}
	return text
}
