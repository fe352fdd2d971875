package stream

import (
	"slices"
	"sync"
)

// A Relay lets the handlers of one run pass something on from each batch to the next. Its zero value is ready.
type Relay struct {
	mu    sync.Mutex
	moved sync.Cond
	next  int // the slot whose turn it is
}

// Pass calls f once all earlier batches have had their call. A handler must use it once for each batch, and before
// any long work or any Spill, as the later batches wait for it.
func (r *Relay) Pass(out *Output, f func()) {
	slots := out.stream.slots
	own := slices.Index(slots, out.slot)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.moved.L == nil {
		r.moved.L = &r.mu
	}
	for r.next != own {
		r.moved.Wait()
	}
	f()
	r.next = (own + 1) % len(slots)
	r.moved.Broadcast()
}
