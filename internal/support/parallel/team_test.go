package parallel_test

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/rscover/rscover/internal/support/limit"
	"github.com/rscover/rscover/internal/support/parallel"
)

func teamFor(t *testing.T, threads int) *parallel.Team {
	return parallel.TeamOf(parallel.Use(threads).ForWord(t.Context(), 1e12))
}

func TestEachTaskRunsOnceAndEveryThreadComesBack(t *testing.T) {
	for _, threads := range []int{1, 2, 3, 16} {
		team := teamFor(t, threads)
		var runs [30][40]int
		team.Divide(len(runs), func(outer *parallel.Worker) {
			for outer.Next() {
				team.Divide(len(runs[0]), func(inner *parallel.Worker) {
					for inner.Next() {
						runs[outer.Task][inner.Task]++
						runtime.Gosched()
					}
				})
			}
		})
		for i := range runs {
			for j, count := range runs[i] {
				if count != 1 {
					t.Fatalf("%d threads: task %d.%d ran %d times", threads, i, j, count)
				}
			}
		}
		if team.Idle() != threads-1 {
			t.Errorf("%d of %d threads are idle", team.Idle(), threads)
		}
	}
}

// Each task waits for all the others, so this ends only if every thread takes one.
func TestIdleThreadsHelp(t *testing.T) {
	const threads = 5
	meet := func(ctx context.Context, _ int) (helpers int, err error) {
		var all sync.WaitGroup
		all.Add(threads)
		parallel.TeamOf(ctx).Divide(threads, func(w *parallel.Worker) {
			for w.Next() {
				all.Done()
				all.Wait()
			}
			w.Lock()
			defer w.Unlock()
			if w.Helper {
				helpers++
			}
		})
		return helpers, nil
	}
	helpers, err := parallel.MapOn(t.Context(), parallel.Use(threads), []int{0}, meet)
	if err != nil || helpers[0] < threads-1 {
		t.Errorf("%v helpers, %v", helpers, err)
	}
}

func TestAHelperGivesWayToAWord(t *testing.T) {
	team, claimed := teamFor(t, 2), make(chan struct{})
	var helped, done atomic.Int64
	team.Divide(100, func(w *parallel.Worker) {
		for w.Next() {
			done.Add(1)
			if w.Helper && helped.Add(1) == 1 {
				team.Join()
				close(claimed)
			}
			<-claimed
		}
	})
	// A second task is possible only once the caller waits, and then none is left.
	if helped.Load() != 1 || done.Load() != 100 {
		t.Errorf("the helper ran %d of %d tasks", helped.Load(), done.Load())
	}
}

func TestStopKeepsTheEarlierTasks(t *testing.T) {
	var ran [1000]bool
	teamFor(t, 3).Divide(len(ran), func(w *parallel.Worker) {
		for w.Next() {
			ran[w.Task] = true
			if w.Task >= 50 {
				w.Stop()
			}
		}
	})
	for i, did := range ran {
		if i <= 50 && !did || i > 53 && did {
			t.Fatalf("task %d ran: %v", i, did)
		}
	}
}

func TestTheOption(t *testing.T) {
	if err := parallel.Use(0).Check(); !errors.Is(err, limit.ErrParameter) {
		t.Errorf("0 threads: %v", err)
	}
	ctx := t.Context()
	if (parallel.Threads{}).ForWord(ctx, 1e12) != ctx || parallel.Use(8).ForWord(ctx, 100) != ctx {
		t.Error("a team without the option, or for a cheap word")
	}
}
