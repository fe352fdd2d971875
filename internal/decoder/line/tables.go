package line

import (
	"sync"

	"github.com/rscover/rscover/internal/code/codec"
	"github.com/rscover/rscover/internal/decoder/engine"
	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/poly"
	"github.com/rscover/rscover/internal/poly/roots"
	"github.com/rscover/rscover/internal/support/lazy"
)

// tables holds what depends on the code and the plan alone. Each part is built at first use, and then shared.
type tables[E lane.Symbol] struct {
	codec    *codec.Code[E]
	plan     *plan.LinePlan
	finder   *roots.Finder[E]
	inverses poly.Inverses[E]

	mu      sync.Mutex
	engines map[int]engine.Code // by k: for all points, without multipliers
	leaves  map[*plan.LineNode]*leaf[E]
}

// A leaf holds the tables of one node of the plan.
type leaf[E lane.Symbol] struct {
	points  *poly.Evaluator[E] // the problem's
	layout  lazy.Value[*koetter.Layout[E]]
	decoder lazy.Value[*decoder]
}

// A decoder lists the polynomials that agree often enough with a prefix of a word.
type decoder struct {
	engine  engine.Code
	program engine.Program
	work    float64
	refusal error // if the limits allow none
}

func newTables[E lane.Symbol](c *codec.Code[E], p *plan.LinePlan) *tables[E] {
	t := &tables[E]{codec: c, plan: p, finder: roots.NewFinder(c.Field), inverses: poly.NewInverses(c.Points)}
	t.engines, t.leaves = map[int]engine.Code{}, map[*plan.LineNode]*leaf[E]{}
	return t
}

func (t *tables[E]) leaf(node *plan.LineNode) *leaf[E] {
	t.mu.Lock()
	defer t.mu.Unlock()
	l := t.leaves[node]
	if l == nil {
		l = &leaf[E]{points: t.codec.Evaluator}
		if node.N < t.codec.N {
			l.points = poly.NewEvaluator(scratch.Clone(t.codec.Points[:node.N]))
		}
		t.leaves[node] = l
	}
	return l
}

func (t *tables[E]) engine(k int) engine.Code {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.engines[k] == nil {
		t.engines[k] = engine.New(t.codec.Field, codec.NewPlain(t.codec.Field, t.codec.Points, k))
	}
	return t.engines[k]
}

func (t *tables[E]) decoder(node *plan.LineNode) *decoder {
	return t.leaf(node).decoder.Get(nil, func() *decoder {
		list, err := t.plan.List(node)
		if err != nil {
			return &decoder{refusal: err}
		}
		e := t.engine(node.K)
		return &decoder{engine: e, program: e.Compile(list), work: list.Work}
	})
}
