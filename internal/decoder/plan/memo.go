package plan

import "sync"

// A memo keeps the plans that are made while words are decoded. It is safe for concurrent use, and its zero value is
// empty. A sync.Map would do, but Go compiles that again in every package that can reach a type that holds one.
type memo[K comparable, V any] struct {
	mu    sync.RWMutex
	known map[K]V
}

// get returns the value for a key, and builds it if there is none yet. Several goroutines may build one at once, and
// all of them then get the one that was finished first.
func (m *memo[K, V]) get(key K, build func() V) V {
	m.mu.RLock()
	value, ok := m.known[key]
	m.mu.RUnlock()
	if ok {
		return value
	}
	value = build()
	m.mu.Lock()
	defer m.mu.Unlock()
	if first, ok := m.known[key]; ok {
		return first
	}
	if m.known == nil {
		m.known = map[K]V{}
	}
	m.known[key] = value
	return value
}
