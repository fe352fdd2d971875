package parallel

import (
	"context"
	"sync"
	"sync/atomic"
)

// Grain is the least work that is worth a task of its own, in the planner's multiply-adds. It is some 50 to 500 µs,
// where a sleeping thread takes about 50 µs to wake. Work of less than two grains should not look for a team.
const Grain = 2e6

// A Team is the threads that some words share. It is safe for concurrent use. A nil Team has only the caller's.
type Team struct {
	threads int
	idle    atomic.Int64 // negative while a helper holds a thread that a word has claimed
	meter   *Meter       // or nil
}

type teamKey struct{}

// WithTeam returns a context that carries a new team, all of whose threads are idle. Each goroutine that
// works on words in that context calls [Team.Join] first, and [Team.Leave] whenever it has no word.
func WithTeam(ctx context.Context, threads int) (context.Context, *Team) {
	team := &Team{threads: threads}
	team.idle.Store(int64(threads))
	return context.WithValue(ctx, teamKey{}, team), team
}

// TeamOf returns the context's team. It returns nil if there is none, or if that has a single thread.
func TeamOf(ctx context.Context) *Team {
	if team, ok := ctx.Value(teamKey{}).(*Team); ok && team.threads > 1 {
		return team
	}
	return nil
}

// Join counts the caller as busy. It never waits: if a helper holds the thread, that leaves after its task.
func (t *Team) Join() { t.idle.Add(-1) }

// Leave undoes Join.
func (t *Team) Leave() { t.idle.Add(1) }

// Idle returns the number of threads that could help now. It may guide how work is run, but never an answer.
func (t *Team) Idle() int {
	if t == nil {
		return 0
	}
	return int(max(0, t.idle.Load()))
}

func (t *Team) metered() bool { return t != nil && t.meter != nil }

// borrow takes an idle thread, if there is one.
func (t *Team) borrow() bool {
	for idle := t.Idle(); idle > 0; idle = t.Idle() {
		if t.idle.CompareAndSwap(int64(idle), int64(idle-1)) {
			return true
		}
	}
	return false
}

// Divide runs the tasks 0 to count−1, each once, and returns when all have ended. It calls work on the caller's
// goroutine, and on a new one whenever a helper joins. Each call sets up its own scratch, and takes tasks while it can:
//
//	team.Divide(count, func(w *parallel.Worker) {
//		for w.Next() {
//			results[w.Task] = run(w.Task)
//		}
//	})
//
// The function is allocated, with all the variables that it changes. So keep the call off the path of cheap words.
func (t *Team) Divide(count int, work func(w *Worker)) {
	d := &division{team: t, count: int64(count), work: work}
	d.owner.division = d
	work(&d.owner)
	d.owner.Stop()
	if t.metered() {
		t.meter.end(&d.laps)
	}
	if d.helpers.Load() == 0 {
		return
	}
	t.Leave() // a helper that divides its last task may use this thread
	d.group.Wait()
	t.Join()
}

// A division is one call of Divide.
type division struct {
	team  *Team
	count int64
	work  func(w *Worker)
	owner Worker

	next    atomic.Int64 // the first task that no worker has taken
	helpers atomic.Int64 // that have not yet returned from work
	group   sync.WaitGroup
	merging sync.Mutex
	laps    laps // if the team is metered
}

// recruit starts a helper on each idle thread, as long as more tasks are left than there are helpers.
func (d *division) recruit() {
	for d.team.Idle() > 0 && d.helpers.Load() < d.count-d.next.Load() && d.team.borrow() {
		d.helpers.Add(1)
		d.group.Go(d.help)
	}
}

func (d *division) help() {
	if d.next.Load() < d.count {
		d.work(&Worker{Helper: true, division: d})
	}
	d.team.Leave()
	d.helpers.Add(-1)
}

// A Worker is one goroutine's part in a [Team.Divide].
type Worker struct {
	// Task is the task that Next has taken. A worker's tasks rise.
	Task int
	// Helper is false on the goroutine that called Divide. That worker may use the caller's scratch; a helper may not.
	Helper bool

	division *division
}

// Next takes the first task that no worker has taken, and reports whether there is one for this worker.
func (w *Worker) Next() bool {
	d := w.division
	if w.Helper && d.team.idle.Load() < 0 {
		return false
	}
	task := d.next.Add(1) - 1
	if task >= d.count {
		return false
	}
	w.Task = int(task)
	if d.team.metered() {
		d.team.meter.lap(&d.laps, true)
	} else {
		d.recruit()
	}
	return true
}

// Stop drops the tasks that no worker has taken. They all come after this worker's own.
func (w *Worker) Stop() { w.division.next.Store(w.division.count) }

// Lock takes a mutex that the workers of one Divide share, for merging their results.
func (w *Worker) Lock() { w.division.merging.Lock() }

// Unlock undoes Lock.
func (w *Worker) Unlock() { w.division.merging.Unlock() }
