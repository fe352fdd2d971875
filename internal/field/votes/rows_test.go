package votes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rscover/rscover/internal/field/backend"
	"github.com/rscover/rscover/internal/field/kernel"
	"github.com/rscover/rscover/internal/field/lanetest"
	"github.com/rscover/rscover/internal/field/scratch"
)

// A rowCase is a pencil over GF(q), with an offset for each row.
type rowCase struct {
	p, q    int
	layout  *Layout
	offsets []int
	random  *rand.Rand
}

// eachRowCase has fields of every layout, and row counts at the edges of the kernels' groups.
func eachRowCase(t *testing.T, shape func(p, q, rows int) Shape, test func(*testing.T, rowCase)) {
	for _, size := range [][3]int{
		{2, 2, 2}, {2, 4, 3}, {2, 8, 7}, {2, 16, 16}, {2, 64, 17}, {2, 256, 256}, {2, 1024, 100}, {2, 4096, 20},
		{3, 3, 1}, {7, 7, 7}, {31, 31, 1100}, {257, 257, 257}, {601, 601, 600}, {4001, 4001, 15},
		{3, 9, 9}, {3, 81, 40}, {3, 729, 33}, {5, 625, 5}, {11, 121, 48}, {11, 1331, 4}, {53, 2809, 6},
	} {
		if testing.Short() && size[1]*size[2] > 150000 {
			continue
		}
		for _, b := range backend.Usable() {
			t.Run(fmt.Sprintf("q=%d/rows=%d/%s", size[1], size[2], b.Name), func(t *testing.T) {
				c := rowCase{p: size[0], q: size[1], random: rand.New(rand.NewPCG(1, 2))}
				c.layout = NewLayout(shape(c.p, c.q, size[2]), b)
				for range size[2] - 1 {
					c.offsets = append(c.offsets, c.random.IntN(c.q))
				}
				c.offsets = append(c.offsets, c.q-1)
				test(t, c)
			})
		}
	}
}

func (c rowCase) locate(starts []uint32, part int) {
	moved := make([]uint32, len(c.offsets))
	for j, offset := range c.offsets {
		moved[j] = uint32(addDigits(offset, part*c.layout.Span, c.p))
	}
	Locate(c.layout, starts, moved)
}

// againstGuard returns a copy of a table that ends at an unreadable page, if it fits the guarded memory.
func againstGuard(t *testing.T, table []byte) []byte {
	memory := lanetest.Guarded[uint8](t)
	if len(table) > len(memory) {
		return table
	}
	return append(memory[:len(memory)-len(table)], table...)[len(memory)-len(table):]
}

func TestPricesAreTheSumsOfCosts(t *testing.T) {
	eachRowCase(t, CostShape, func(t *testing.T, c rowCase) {
		var rows CostRows
		rows.Reset(c.layout, len(c.offsets))
		want, group, costs := make([]int, c.q), make([]int, c.q), scratch.Make[byte](c.q)
		for j, offset := range c.offsets {
			for x := range costs {
				costs[x] = byte(c.random.Uint32() | 192)
			}
			rows.Fill(j, costs)
			for lambda := range group {
				group[lambda] += int(costs[addDigits(offset, lambda, c.p)])
				if (j+1)%kernel.MaxRowGroup == 0 || j+1 == len(c.offsets) {
					want[lambda] += group[lambda] / rows.Scale()
					group[lambda] = 0
				}
			}
		}
		rows.bytes = againstGuard(t, rows.bytes)
		var prices Prices
		prices.Reset(&rows)
		sorted := slices.Sorted(slices.Values(want))
		for _, bar := range []int{sorted[0], sorted[0] + 1, sorted[c.q/2], sorted[c.q-1] + 1} {
			got := make([]bool, c.q)
			for part := range c.layout.Parts {
				c.locate(prices.Starts, part)
				if !prices.Add(bar) {
					continue
				}
				if bar == sorted[0] && (c.p == 2 || c.p == c.q) {
					t.Errorf("Add sees a price below the least, %d", bar)
				}
				for lambda := range prices.Below(part, &bar) {
					got[lambda] = true
				}
			}
			for lambda, price := range want {
				if got[lambda] != (price < bar) {
					t.Fatalf("λ = %d has the price %d, and is below %d: %v", lambda, price, bar, got[lambda])
				}
			}
		}
	})
}

func TestBestFindsTheMostHits(t *testing.T) {
	eachRowCase(t, HitShape, func(t *testing.T, c rowCase) {
		var h Hits
		for _, planted := range []int{-1, 0, c.q - 1, c.random.IntN(c.q)} {
			h.Reset(c.layout, len(c.offsets))
			want := make([]int, c.q)
			for j, offset := range c.offsets {
				var set []uint64
				for lambda := range want {
					if lambda == planted || c.random.IntN(2) == 0 {
						set = append(set, uint64(addDigits(offset, lambda, c.p)))
						want[lambda]++
					}
				}
				h.Fill(j, set)
			}
			for _, wanted := range []int{-3, slices.Max(want), slices.Max(want) + 1} {
				most, last := -1, min(h.Queue()-1, 2)
				for part := range c.layout.Parts {
					for place := range last + 1 {
						c.locate(h.Enter(place, wanted), part)
					}
					h.Count(last + 1)
					lambda, hits, found := h.Best(last, part)
					if found && (hits != want[lambda] || hits < wanted) {
						t.Fatalf("λ = %d has %d hits, not %d; %d are wanted", lambda, want[lambda], hits, wanted)
					}
					if found {
						most = max(most, hits)
					}
				}
				if wanted <= slices.Max(want) && most != slices.Max(want) {
					t.Fatalf("the most hits are %d, not %d", slices.Max(want), most)
				}
			}
		}
	})
}
