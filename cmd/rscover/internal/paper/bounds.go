package paper

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/internal/support/table"
)

// This file lays out the bounds, for the report and for "rscover bounds" alike.

// Bounds is a code whose bounds can be computed.
type Bounds struct {
	radii Radii
	code  *bounds.Code // nil if it is too large for exact bounds
}

// Radii are a code's two radii. TauMax is 0 where there is none.
type Radii struct {
	Q                   *big.Int
	N, K, TauGS, TauMax int
}

// Coverage is a code's bounds.
type Coverage struct {
	Radii
	bounds.Estimates
	exact bool
}

// NewBounds checks a code against the limits.
func NewBounds(q *big.Int, n, k int) (*Bounds, error) {
	b := &Bounds{radii: Radii{Q: q, N: n, K: k}}
	if q.IsUint64() {
		b.code, _ = bounds.New(q.Uint64(), n, k) // any fault but its size is found again below
	}
	return b, bounds.CheckEstimate(q, n, k)
}

// Exact reports whether the bounds are, or else are rounded outward.
func (b *Bounds) Exact() bool { return b.code != nil }

// Compute does the work.
func (b *Bounds) Compute(ctx context.Context) (c Coverage, err error) {
	c = Coverage{Radii: b.radii, exact: b.code != nil}
	if c.TauGS, err = decode.JohnsonRadius(c.N, c.K); err != nil {
		return c, err
	}
	if !c.exact {
		c.Estimates, err = bounds.Estimate(ctx, c.Q, c.N, c.K)
		for tau := len(c.Lower)/2 + 1; tau < len(c.Lower); tau++ {
			if c.TauMax == 0 || c.Lower[tau].Cmp(c.Lower[c.TauMax]) > 0 {
				c.TauMax = tau
			}
		}
		return c, err
	}
	rows, err := b.code.Coverage(ctx)
	for _, row := range rows {
		c.Lower = append(c.Lower, closeTo(row.Lower))
		c.Corollary = append(c.Corollary, closeTo(row.Corollary))
		c.Upper = append(c.Upper, closeTo(row.Upper))
	}
	c.SphereMean, _ = b.code.SphereMean().Float64()
	c.RandomCodeMean = b.code.RandomCodeMean()
	c.TauMax, _ = bounds.TauMax(rows)
	return c, err
}

// closeTo keeps far more digits than are printed.
func closeTo(r *big.Rat) *big.Float { return new(big.Float).SetPrec(128).SetRat(r) }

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
	for tau := range c.Lower {
		rows = append(rows, slices.Concat(c.sizeCells(),
			table.Row{
				table.Int("tau", tau), table.Real("lower", c.Lower[tau]), table.Real("corollary", c.Corollary[tau]),
				table.Real("upper", c.Upper[tau]),
			},
			c.radiusCells(), table.Row{
				table.Float("sphere_mean", c.SphereMean, 4), table.Float("random_mean", c.RandomCodeMean, 4),
				table.Bool("exact", c.exact).ForMachines(),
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
	for tau := (c.N - c.K) / 2; tau < len(c.Lower); tau++ {
		add := func(name string, all []*big.Float) {
			v, _ := all[tau].Float64()
			f.Add(name, float64(tau), min(1, max(0, v)), 0)
		}
		add("upper bound", c.Upper)
		add("Theorem 2", c.Lower)
		add("Corollary 1, repaired", c.Corollary)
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
