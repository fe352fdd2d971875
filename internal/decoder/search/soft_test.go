package search_test

import (
	"context"
	"math"
	"reflect"
	"testing"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/search"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/instance"
	"github.com/rscover/rscover/internal/support/parallel"
	"github.com/rscover/rscover/internal/testkit"
)

// These tests give the searches by cost far shorter pieces than the planner does.

func gaussianCosts(c testkit.Case) (table []float64) {
	for range c.N() * int(c.Field().Order()) {
		table = append(table, c.Rand.NormFloat64())
	}
	return table
}

func price(table []float64, codeword []uint64) (cost float64) {
	for position, symbol := range codeword {
		cost += table[position*len(table)/len(codeword)+int(symbol)]
	}
	return cost
}

// searchByCost starts from the zero codeword. It returns all that Improved gets, and then the answer.
func searchByCost(t *testing.T, c testkit.Case, table []float64, plan searchplan.Soft, threads int) (found [][]uint64) {
	code := instance.NewSearchCode(codec.Of(c.Code))
	code.Engine, code.Searcher = instance.NewEngine(codec.Of(c.Code)), instance.NewSearcher(lane.Of(c.Field()))
	soft := search.Soft{Code: code, Plan: plan}
	soft.Start = func(context.Context, []uint64) ([]uint64, error) { return make([]uint64, c.N()), nil }
	costs := search.Costs{Table: table, Improved: func(codeword []uint64) { found = append(found, codeword) }}
	answer := testkit.Must(soft.Search(parallel.Use(threads).ForWord(t.Context(), math.Inf(1)), &costs))
	return append(found, answer)
}

func TestBranchesLeaveOutNoPattern(t *testing.T) {
	for _, size := range [][3]int{{131, 9, 2}, {32, 8, 3}, {9, 9, 5}, {7, 7, 6}} {
		c := testkit.New(uint64(size[0]), size[1], size[2], gf.Auto)
		tables, least := make([][]float64, 20), make([]float64, 20)
		for i := range tables {
			tables[i], least[i] = gaussianCosts(c), math.Inf(1)
		}
		for codeword := range c.Codewords() {
			for i, table := range tables {
				least[i] = min(least[i], price(table, codeword))
			}
		}
		for i, table := range tables {
			plan := searchplan.Soft{
				Exhaustive: true, Pencils: math.MaxInt64, TrunkPencils: int64(1 + i%3), PieceSteps: 1, PieceTrials: 1,
			}
			found := searchByCost(t, c, table, plan, 1)
			if got := price(table, found[len(found)-1]); got != least[i] {
				t.Errorf("%v, table %d: the cost is %v, want %v", c, i, got, least[i])
			}
		}
	}
}

func TestPiecesOnlyHelpAndThreadsAgree(t *testing.T) {
	for _, q := range []uint64{31, 32} {
		c := testkit.New(q, 30, 18, gf.Auto)
		table, costs := gaussianCosts(c), []float64{math.Inf(1)}
		for steps := int64(10); steps < 20000; steps *= 6 {
			plan := searchplan.Soft{
				Pencils: steps, Trials: steps / 10, TrunkPencils: 50, PieceSteps: 100, PieceTrials: 40,
				Exchange: searchplan.Exchange{Columns: 18, Groups: 1, Steps: steps / 10},
			}
			want := searchByCost(t, c, table, plan, 1)
			cost := price(table, want[len(want)-1])
			if cost > costs[len(costs)-1] {
				t.Errorf("%v: %d steps cost %v, after %v", c, steps, cost, costs)
			}
			costs = append(costs, cost)
			for _, threads := range []int{2, 3, 16} {
				if !reflect.DeepEqual(searchByCost(t, c, table, plan, threads), want) {
					t.Errorf("%v, %d steps: %d threads differ from one", c, steps, threads)
				}
			}
		}
		if costs[len(costs)-1] == costs[1] {
			t.Errorf("%v: the pieces gain nothing: %v", c, costs)
		}
	}
}
