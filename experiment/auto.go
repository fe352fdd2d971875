package experiment

import (
	"fmt"
	"slices"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/support/variant"
)

// The auto decoder may improve between releases, so files say which versions of it covered their words.
// That only decides a note, and no checksum covers it.

func isAuto(kind cover.Kind) bool { return variant.Base(kind) == cover.Auto }

// autoVersions is sorted. A file that has words of auto, and names no version, has those of version 1.
type autoVersions []int

func (v autoVersions) orFirst() autoVersions {
	if len(v) == 0 {
		return autoVersions{1}
	}
	return v
}

func (v autoVersions) with(more ...int) autoVersions {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(v, more))))
}

func (v autoVersions) noteIfMixed(note func(string)) {
	if len(v) > 1 && note != nil {
		const text = "the rows of auto mix its versions %v, which come differently near; " +
			"run again from the start for those of one version"
		note(fmt.Sprintf(text, []int(v)))
	}
}

// settleAuto sets the versions that will have had a part in the run, from those in its checkpoint.
func (r *run) settleAuto(saved autoVersions) {
	var versions autoVersions
	for i, c := range r.cells {
		if isAuto(c.kind) && r.done[i] > 0 {
			versions = versions.with(saved.orFirst()...)
		}
		if isAuto(c.kind) && r.done[i] < c.to-c.from {
			versions = versions.with(searchplan.AutoVersion)
		}
	}
	r.auto.Store(&versions)
}

// autoVersions returns those of the last run.
func (e *Experiment) autoVersions() autoVersions {
	if versions := e.auto.Load(); versions != nil {
		return *versions
	}
	return autoVersions{searchplan.AutoVersion}
}
