//go:build !unix

package lane

import (
	"testing"

	"github.com/rscover/rscover/internal/field/scratch"
)

// guarded returns plain memory: this system's tests have no guard pages.
func guarded[E Symbol](*testing.T) []E { return make([]E, 1<<15/scratch.Size[E]()) }
