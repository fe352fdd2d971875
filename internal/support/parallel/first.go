package parallel

import "context"

// First returns the first of the tasks 0 to count−1 that succeeds, or count if none does. Idle threads try later
// tasks ahead of their turn. Once a task has succeeded, the contexts of all later ones are cancelled.
func (t *Team) First(ctx context.Context, count int, try func(ctx context.Context, task int) bool) int {
	first, cancels := count, make([]context.CancelFunc, count)
	t.Divide(count, func(w *Worker) {
		for w.Next() {
			own, cancel := context.WithCancel(ctx)
			w.Lock()
			cancels[w.Task] = cancel
			wanted := w.Task < first
			w.Unlock()
			if wanted && try(own, w.Task) {
				w.Stop()
				w.Lock()
				first = min(first, w.Task)
				cancelAll(cancels[first+1:])
				w.Unlock()
			}
			cancel()
		}
	})
	return first
}

func cancelAll(cancels []context.CancelFunc) {
	for _, cancel := range cancels {
		if cancel != nil {
			cancel()
		}
	}
}
