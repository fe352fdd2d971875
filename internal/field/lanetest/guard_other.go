//go:build !unix

package lanetest

import (
	"testing"

	"github.com/rscover/rscover/internal/field/scratch"
	"github.com/rscover/rscover/internal/field/symbol"
)

// Guarded returns plain memory: this system's tests have no guard pages.
func Guarded[E symbol.Any](*testing.T) []E { return make([]E, 1<<15/scratch.Size[E]()) }
