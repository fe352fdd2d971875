//go:build !unix

package lanetest

import (
	"testing"

	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/field/scratch"
)

// Guarded returns plain memory: this system's tests have no guard pages.
func Guarded[E lane.Symbol](*testing.T) []E { return make([]E, 1<<15/scratch.Size[E]()) }
