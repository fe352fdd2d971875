package testkit

import (
	"context"
	"errors"
	"reflect"
	"testing"
	"time"
)

// CancelAtEveryStage runs a task to its end, and then again under contexts that end ever later, until one
// leaves it time. Each run must give the context's error or the first run's answer, and so must a last
// one. It starts the task afresh with prepare, so that cancellation meets the building of tables too.
func CancelAtEveryStage[T any](t *testing.T, prepare func() func(context.Context) (T, error)) {
	t.Helper()
	want := Must(prepare()(t.Context()))
	for patience, err := time.Microsecond, context.DeadlineExceeded; err != nil; patience += patience / 2 {
		task := prepare()
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		var got T
		got, err = task(ctx)
		cancel()
		if err != nil && !errors.Is(err, context.DeadlineExceeded) || err == nil && !reflect.DeepEqual(got, want) {
			t.Fatalf("with %v to run: a wrong answer, or %v", patience, err)
		}
		if again, err := task(t.Context()); err != nil || !reflect.DeepEqual(again, want) {
			t.Fatalf("after a run of %v: a wrong answer, or %v", patience, err)
		}
	}
}
