package parallel

import (
	"context"
	"time"
)

// A Meter finds the span of a computation: its longest chain of work that no number of threads can share. Its team has
// many idle threads, but none ever helps. So work is cut as it would be for those, and its tasks run in turn, timed.
//
// With the total time T and the span S, a greedy schedule on P threads takes at most S + (T−S)/P (Brent's bound).
type Meter struct {
	// Tasks counts those that have run.
	Tasks int
	// Shared is the time that lies off the longest chain. The span is the total time less this.
	Shared time.Duration

	clock func() time.Duration
}

// WithMeter returns a context for one word on one goroutine, whose team has so many threads and is metered by a clock.
func WithMeter(ctx context.Context, threads int, clock func() time.Duration) (context.Context, *Meter) {
	ctx, team := WithTeam(ctx, threads)
	team.meter = &Meter{clock: clock}
	team.Join()
	return ctx, team.meter
}

// laps times the tasks of one division.
type laps struct {
	running bool
	start   time.Duration // of the running task, on the chain
	sum     time.Duration // the spans of the tasks so far
	longest time.Duration
}

// lap ends the running task, if there is one, and may start the next.
func (m *Meter) lap(l *laps, next bool) {
	now := m.clock() - m.Shared // this clock runs on the longest chain of what the task has divided
	if l.running {
		l.sum, l.longest = l.sum+now-l.start, max(l.longest, now-l.start)
	}
	l.running, l.start = next, now
	if next {
		m.Tasks++
	}
}

// end takes all tasks of a division off the chain, but the longest.
func (m *Meter) end(l *laps) {
	m.lap(l, false)
	m.Shared += l.sum - l.longest
}
