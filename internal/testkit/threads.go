package testkit

import (
	"context"
	"fmt"
	"reflect"
	"testing"
	"time"

	"github.com/rscover/rscover/internal/support/parallel"
)

// SameOnAllThreads runs a task on one word with 1, 2, 3 and 16 threads, and returns its answer and error, which must
// be the same each time. The task must also be cut into at least so many parts, or threads would prove nothing.
func SameOnAllThreads[T any](t *testing.T, parts int, task func(context.Context) (T, error)) (T, error) {
	t.Helper()
	want, wantErr := task(t.Context())
	check := func(ctx context.Context, how string) {
		t.Helper()
		if got, err := task(ctx); !reflect.DeepEqual(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Errorf("%s: another answer than on one thread, or %v in place of %v", how, err, wantErr)
		}
	}
	ctx, meter := parallel.WithMeter(t.Context(), 16, func() time.Duration { return 0 })
	check(ctx, "with the tasks in turn")
	if meter.Tasks < parts {
		t.Errorf("the word is cut into %d tasks, want at least %d", meter.Tasks, parts)
	}
	counts := []int{3, 2, 16}
	if testing.Short() {
		counts = counts[:1]
	}
	for _, threads := range counts {
		check(parallel.Use(threads).ForWord(t.Context(), 2*parallel.Grain), fmt.Sprint(threads, " threads"))
	}
	return want, wantErr
}
