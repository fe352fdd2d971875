package interp

import (
	"maps"
	"slices"
	"sync"

	"github.com/rscover/rscover/internal/decoder/koetter"
	"github.com/rscover/rscover/internal/instance"
)

// This file makes copies of an Incremental independent, though Go copies only its pointer.
//
// The state behind that pointer is a history, which only grows, and each Incremental remembers how far it had come.
// Once one copy has added points, another copy finds that it is behind. It then takes a history of its own, with the
// later points undone.

// A history is the state of an interpolation, and how to go back to each earlier one.
type history struct {
	mu             sync.Mutex // as copies may be in different goroutines
	basis          koetter.Interpolator
	multiplicities map[string]int // by the key of a point
	changes        []change       // of that map, the oldest first
}

// A change is what the map held for a point before an Add.
type change struct {
	key          string
	known        bool
	multiplicity int
}

// A version says how far a history had come after some Add.
type version struct {
	changes     int
	steps       int // of the basis
	constraints float64
}

func (p problem) newBasis() koetter.Interpolator {
	basis := instance.Of(p.field).NewInterpolator()
	basis.Reset(p.k, p.rows)
	return basis
}

// set notes a point's multiplicity.
func (h *history) set(key string, multiplicity int) {
	before, known := h.multiplicities[key]
	h.changes = append(h.changes, change{key: key, known: known, multiplicity: before})
	h.multiplicities[key] = multiplicity
}

// fork returns a new history that starts at a version of h, which must be locked. It has no changes to undo.
func (h *history) fork(p problem, v version) (*history, version) {
	own := &history{multiplicities: maps.Clone(h.multiplicities)}
	for _, c := range slices.Backward(h.changes[v.changes:]) {
		if c.known {
			own.multiplicities[c.key] = c.multiplicity
		} else {
			delete(own.multiplicities, c.key)
		}
	}
	if v.constraints == 0 { // h may have re-encoded since, which is no step
		own.basis = p.newBasis()
	} else {
		own.basis = h.basis.Clone(v.steps)
	}
	v.changes = 0
	return own, v
}

// lock returns the history of in, locked and at its version.
func (in *Incremental) lock() *history {
	shared := in.history
	shared.mu.Lock()
	if len(shared.changes) == in.version.changes {
		return shared
	}
	defer shared.mu.Unlock()
	in.history, in.version = shared.fork(in.problem, in.version)
	in.history.mu.Lock()
	return in.history
}
