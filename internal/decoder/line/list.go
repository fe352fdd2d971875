package line

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/decoder/plan"
	"github.com/rscover/rscover/internal/field/symbol"
	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

// A List is the answer for a line. It keeps no codewords, as they follow from the messages.
type List struct {
	Joint, Scalars, Exceptions uint64 // the numbers of joint codewords, of different z, and of exceptions

	entries bool
	limbs   int
	// A record is z, and with entries also the distance and the message.
	records []uint64
	stride  int
	order   []int32 // of the records
}

// Entry returns the i-th exception, by z, then by distance, and then by message. The slices belong to the list, which
// must have been made with entries.
func (l *List) Entry(i int) (z []uint64, distance int, message []uint64) { return l.record(l.order[i]) }

func (l *List) record(i int32) (z []uint64, distance int, message []uint64) {
	record := l.records[int(i)*l.stride:][:l.stride]
	if !l.entries {
		return record, 0, nil
	}
	return record[:l.limbs], int(record[l.limbs]), record[l.limbs+1:]
}

func (l *List) compare(i, j int32) int {
	z, distance, message := l.record(i)
	otherZ, otherDistance, otherMessage := l.record(j)
	if order := cmp.Or(symbol.CompareLimbs(z, otherZ), distance-otherDistance); order != 0 {
		return order
	}
	return symbol.CompareFlat(message, otherMessage, l.limbs)
}

// sort orders the records, and counts their scalars. Without entries, it keeps each scalar only once.
func (l *List) sort() {
	if l.stride == 1 {
		slices.Sort(l.records)
		l.records = slices.Compact(l.records)
		l.Scalars = uint64(len(l.records))
		return
	}
	l.order = l.order[:0]
	for i := range len(l.records) / l.stride {
		l.order = append(l.order, int32(i))
	}
	slices.SortFunc(l.order, l.compare)
	var distinct, last []uint64
	l.Scalars = 0
	for i := range l.order {
		if z, _, _ := l.Entry(i); !slices.Equal(z, last) {
			last = z
			l.Scalars++
			if !l.entries {
				distinct = append(distinct, z...)
			}
		}
	}
	if !l.entries {
		l.records = distinct
	}
}

// findings are what one worker has found and spent.
type findings struct {
	joint, exceptions uint64
	records           []uint64
	work              float64 // that the plan could not foresee
}

// full reports whether there is enough to be worth a lock.
func (f *findings) full() bool { return len(f.records) >= 1<<12 || f.work >= 16*parallel.Grain }

// A search is the state that all workers on a line share. Its totals are sums, so no answer and no refusal
// depends on the order in which the workers merge.
type search struct {
	caller context.Context
	ctx    context.Context // which the first failure cancels too
	fail   context.CancelCauseFunc
	team   *parallel.Team
	plan   *plan.LinePlan

	mu       sync.Mutex
	list     List
	spent    float64
	nextSort int // the length of the records at which repeated scalars are dropped
}

var errFaulty = errors.New("internal error: the search of a line failed its own check; please report this")

func newSearch(ctx context.Context, p *plan.LinePlan, limbs int, entries bool) *search {
	const firstSort = 1 << 16
	s := &search{caller: ctx, team: parallel.TeamOf(ctx), plan: p, nextSort: firstSort}
	s.ctx, s.fail = context.WithCancelCause(ctx)
	s.list = List{entries: entries, limbs: limbs, stride: limbs}
	if entries {
		s.list.stride += 1 + p.Root.K*limbs
	}
	return s
}

// merge takes a worker's findings, and leaves it none. It fails the search if that has passed a limit.
func (s *search) merge(f *findings) {
	s.mu.Lock()
	defer s.mu.Unlock()
	l := &s.list
	l.Joint += f.joint
	l.Exceptions += f.exceptions
	s.spent += f.work
	if s.ctx.Err() == nil {
		l.records = append(l.records, f.records...)
	}
	*f = findings{records: f.records[:0]}
	if !l.entries && len(l.records) >= s.nextSort {
		l.sort()
		s.nextSort = max(s.nextSort, len(l.records)+min(len(l.records), plan.MaxLineLimbs/4))
	}
	if s.spent > s.plan.SpareWork {
		s.fail(fmt.Errorf("%w: this line's exceptions at radius %d cannot be proved complete within the limits; "+
			"use a smaller radius", limit.ErrLimit, s.plan.Root.Radius()))
	}
	if l.entries || l.Scalars*uint64(l.limbs) > plan.MaxLineLimbs {
		s.checkMemory()
	}
}

func (s *search) checkMemory() {
	if l := &s.list; len(l.records) > plan.MaxLineLimbs {
		what, instead := "scalars", "use a smaller radius"
		if l.entries {
			what, instead = "exceptions", "only count them, or use a smaller radius"
		}
		s.fail(fmt.Errorf("%w: this line has more than the %d %s that fit in 1 GiB; %s",
			limit.ErrLimit, plan.MaxLineLimbs/l.stride, what, instead))
	}
}

// finish returns the list, once all workers have merged.
func (s *search) finish() (*List, error) {
	defer s.fail(nil)
	if s.ctx.Err() == nil {
		s.list.sort()
		s.checkMemory()
	}
	if err := cmp.Or(s.caller.Err(), context.Cause(s.ctx)); err != nil {
		return nil, err
	}
	return &s.list, nil
}
