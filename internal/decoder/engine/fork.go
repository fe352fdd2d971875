package engine

import (
	"cmp"
	"context"
	"math"

	"github.com/rscover/rscover/internal/support/parallel"
)

// This file shares the work on one word among threads.

// leastDivided is the least work for which a job wakes other threads, in multiply-adds.
const leastDivided = 8 * parallel.Grain

func (j *job[E]) Team() *parallel.Team {
	if j.work.Team == nil {
		j.work.Team = parallel.TeamOf(j.code.threads.ForWord(j.ctx, math.Inf(1)))
	}
	return j.work.Team
}

// divides reports whether so much work should be cut into tasks now. Either way the codewords found are the same.
func (j *job[E]) divides(work float64) bool { return work >= leastDivided && j.work.Team.Idle() > 0 }

// fork returns a job on the same word and below the same splits, that has found nothing yet. It only reads j.
func (j *job[E]) fork(ctx context.Context) *job[E] {
	fork := j.code.take(ctx, j.goal)
	fork.word, fork.origin, fork.work.Team = j.word, j.origin, j.work.Team
	fork.erased = append(fork.erased, j.erased...)
	fork.path = append(fork.path, j.path...)
	if whole := j.origin.whole; whole != nil {
		fork.origin.whole = whole.fork(ctx)
	}
	return fork
}

// absorb moves a fork's codewords to j.
func (j *job[E]) absorb(fork *job[E]) {
	j.found += fork.found
	j.counts.addAll(fork.counts, 0)
	for _, e := range fork.list.entries {
		j.insert(fork.list.kept(e), fork.list.message(e), e.distance)
	}
	fork.found, fork.counts = 0, fork.counts[:0]
	fork.list.clear()
	if whole := j.origin.whole; whole != nil {
		whole.absorb(fork.origin.whole)
	}
}

// divide has the effect of running the tasks 0 to count−1 on j in turn, up to the first refusal. Each thread has a
// fork, in which a task need not release its memory or leave its splits.
func (j *job[E]) divide(count int, run func(fork *job[E], task int)) {
	team, entries := j.work.Team, len(j.list.entries)
	refusedTask, refusal := count, error(nil)
	team.Divide(count, func(tasks *parallel.Worker) {
		fork := j.fork(j.ctx)
		defer fork.Close()
		for !fork.stopped() && tasks.Next() {
			run(fork, tasks.Task)
			fork.work.Release(0)
			fork.path = fork.path[:len(j.path)]
			if fork.found == 0 && fork.refusal == nil {
				continue
			}
			tasks.Lock()
			j.absorb(fork)
			if fork.refusal != nil && tasks.Task < refusedTask {
				refusedTask, refusal = tasks.Task, fork.refusal
			}
			if j.refusal != nil || refusal != nil {
				tasks.Stop()
			}
			tasks.Unlock()
		}
	})
	if j.refusal != nil && refusal != nil && j.refusal.Error() != refusal.Error() && team != nil {
		// The list has grown too long, and a task has refused the word too. One thread shows which comes first.
		j.list.truncate(entries)
		j.refusal, j.work.Team = nil, nil
		j.divide(count, run)
	}
	j.refusal = cmp.Or(j.refusal, refusal)
}

func (j *job[E]) First(count int, try func(fork Job, task int) bool) int {
	forks := make([]*job[E], count)
	first := j.Team().First(j.ctx, count, func(ctx context.Context, task int) bool {
		fork := j.fork(ctx)
		if !try(fork, task) && !fork.stopped() {
			fork.Close()
			return false
		}
		forks[task] = fork
		return true
	})
	if first < count {
		j.absorb(forks[first])
		j.refusal = cmp.Or(j.refusal, forks[first].refusal)
	}
	for _, fork := range forks {
		if fork != nil {
			fork.Close()
		}
	}
	return first
}
