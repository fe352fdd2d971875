package paper

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/internal/support/table"
)

// This file lays out the bounds, for the report and for "rscover bounds" alike.

// Bounds is a code whose bounds can be computed.
type Bounds struct {
	radii Radii
	code  *bounds.Code
}

// Radii are a code's two radii. TauMax is 0 where there is none.
type Radii struct {
	Q                   uint64
	N, K, TauGS, TauMax int
}

// Coverage is a code's bounds.
type Coverage struct {
	Radii
	rows           []bounds.Coverage
	sphere, random float64
}

// NewBounds checks a code against the limits.
func NewBounds(q uint64, n, k int) (*Bounds, error) {
	code, err := bounds.New(q, n, k)
	return &Bounds{radii: Radii{Q: q, N: n, K: k}, code: code}, err
}

// Compute does the work.
func (b *Bounds) Compute(ctx context.Context) (Coverage, error) {
	rows, err := b.code.Coverage(ctx)
	if err != nil {
		return Coverage{}, err
	}
	c := Coverage{Radii: b.radii, rows: rows, sphere: float(b.code.SphereMean()), random: b.code.RandomCodeMean()}
	c.TauGS = b.code.TauGS()
	c.TauMax, _ = bounds.TauMax(rows)
	return c, nil
}

func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

func (r Radii) sizeCells() table.Row {
	return table.Row{table.Int("q", r.Q), table.Int("n", r.N), table.Int("k", r.K)}
}

func (r Radii) radiusCells() table.Row {
	if r.TauMax == 0 {
		return table.Row{table.Int("tau_gs", r.TauGS), table.Null("tau_max")}
	}
	return table.Row{table.Int("tau_gs", r.TauGS), table.Int("tau_max", r.TauMax)}
}

// Table has a row for each radius.
func (c Coverage) Table() (rows []table.Row) {
	for _, r := range c.rows {
		rows = append(rows, slices.Concat(c.sizeCells(),
			table.Row{
				table.Int("tau", r.Tau), table.Rat("lower", r.Lower), table.Rat("corollary", r.Corollary),
				table.Rat("upper", r.Upper),
			},
			c.radiusCells(), table.Row{
				table.Float("sphere_mean", c.sphere, 4), table.Float("random_mean", c.random, 4),
			}))
	}
	return rows
}

// Figure shows the bounds from the unique radius on.
func (c Coverage) Figure() *figure.Figure {
	f := &figure.Figure{
		Title:  fmt.Sprintf("Coverage of [%d,%d] over GF(%d); the Johnson radius is τ = %d", c.N, c.K, c.Q, c.TauGS),
		XLabel: "radius τ", YLabel: "fraction of words covered, clipped to [0, 1]",
	}
	for _, r := range c.rows[(c.N-c.K)/2:] {
		add := func(name string, v *big.Rat) { f.Add(name, float64(r.Tau), min(1, max(0, float(v))), 0) }
		add("upper bound", r.Upper)
		add("Theorem 2", r.Lower)
		add("Corollary 1, repaired", r.Corollary)
	}
	return f
}

// RadiiFigure shows τ_max and τ_GS against k.
func RadiiFigure(radii []Radii) *figure.Figure {
	f := &figure.Figure{
		Title:  "The best radius for Theorem 2, and the Johnson radius",
		XLabel: "dimension k",
		YLabel: "radius τ",
	}
	for _, r := range radii {
		code := fmt.Sprintf(", (q,n) = (%d,%d)", r.Q, r.N)
		f.Add("Johnson radius"+code, float64(r.K), float64(r.TauGS), 0)
		if r.TauMax > 0 {
			f.Add("best radius"+code, float64(r.K), float64(r.TauMax), 0)
		}
	}
	return f
}
