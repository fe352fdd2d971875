package parallel_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/rscover/rscover/internal/support/parallel"
)

// The tasks after the first success end only when they are cancelled, and then claim a success of their own.
func TestFirstCancelsTheLaterTasks(t *testing.T) {
	for _, threads := range []int{1, 2, 3, 16} {
		for _, want := range []int{0, 7, 20} {
			got := teamFor(t, threads).First(t.Context(), 20, func(ctx context.Context, task int) bool {
				if task > want {
					<-ctx.Done()
				}
				return task >= want
			})
			if got != want {
				t.Errorf("%d threads: task %d, want %d", threads, got, want)
			}
		}
	}
}

// In this tree a node of height h has children of the heights h−1 and h−2, and a leaf is a grain.
func TestCutTreeCoversEachLeafOnceAndInOrder(t *testing.T) {
	const top = 24
	leaves := []float64{1, 1}
	for h := 2; h <= top; h++ {
		leaves = append(leaves, leaves[h-1]+leaves[h-2])
	}
	follow := func(path []int) (height int, before float64) {
		height = top
		for _, child := range path {
			before += float64(child) * leaves[height-1]
			height -= 1 + child
		}
		return height, before
	}
	tasks := parallel.CutTree(func(path []int) []float64 {
		if height, _ := follow(path); height >= 2 {
			return []float64{leaves[height-1] * parallel.Grain, leaves[height-2] * parallel.Grain}
		}
		return nil
	})
	covered := 0.0
	for _, task := range tasks {
		for child := task.From; child < task.To; child++ {
			height, before := follow(append(slices.Clone(task.Path), child))
			if before != covered || leaves[height] > leaves[top]/1000 {
				t.Fatalf("%+v has %v leaves from %v on, after %v", task, leaves[height], before, covered)
			}
			covered += leaves[height]
		}
	}
	if covered != leaves[top] || len(tasks) > 3000 {
		t.Errorf("%d tasks have %v of %v leaves", len(tasks), covered, leaves[top])
	}
}

func TestMeterFindsTheLongestChain(t *testing.T) {
	var now time.Duration
	ctx, meter := parallel.WithMeter(t.Context(), 4, func() time.Duration { return now })
	divide := func(count int, task func(i int)) {
		parallel.TeamOf(ctx).Divide(count, func(w *parallel.Worker) {
			for w.Next() {
				task(w.Task)
			}
		})
	}
	now += 100
	divide(3, func(i int) {
		now += 10
		divide(5, func(j int) { now += time.Duration(i + j) })
	})
	if span := now - meter.Shared; span != 100+10+2+4 || meter.Tasks != 3+15 {
		t.Errorf("a span of %d, in %d tasks", span, meter.Tasks)
	}
}
