package backend

import (
	"math/bits"
	"slices"

	"github.com/klauspost/cpuid/v2"

	"github.com/rscover/rscover/gf/asm"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/field/kernel"
)

// A Backend is an instruction set.
type Backend struct {
	Name string
	// Architecture is as GOARCH has it.
	Architecture string
	// needs is what a CPU must have for the back end as a whole. A set of kernels
	// may need more; without that, its fields take the next set, or pure Go.
	needs []cpuid.FeatureID
}

// Go is the back end without assembly.
var Go = Backend{Name: "go"}

// All lists the back ends, the fastest first.
var All = []Backend{
	{Name: "avx512", Architecture: "amd64", needs: []cpuid.FeatureID{
		cpuid.AVX2, cpuid.AVX512F, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VL,
		cpuid.AVX512VBMI, cpuid.AVX512IFMA, cpuid.GFNI, cpuid.VPCLMULQDQ, cpuid.BMI2,
	}},
	{Name: "avx2", Architecture: "amd64", needs: []cpuid.FeatureID{cpuid.AVX, cpuid.AVX2, cpuid.POPCNT, cpuid.CMOV}},
	{Name: "neon", Architecture: "arm64", needs: []cpuid.FeatureID{cpuid.ASIMD}},
	Go,
}

// Usable lists the back ends that this CPU and this build can run, the fastest first.
func Usable() []Backend {
	return slices.DeleteFunc(slices.Clone(All), func(b Backend) bool { return !b.Built() || len(b.Missing()) > 0 })
}

// Built reports whether this build has the back end's kernels.
func (b Backend) Built() bool {
	return b.Name == Go.Name || slices.ContainsFunc(asm.Sets(), func(s kernel.Set) bool { return s.Backend == b.Name })
}

// Missing names the features that the back end needs, and that are absent or switched off.
func (b Backend) Missing() []string { return names(slices.DeleteFunc(slices.Clone(b.needs), usable)) }

// Features names all the features that the back end's kernels use here.
func (b Backend) Features() []string {
	var features []cpuid.FeatureID
	for _, set := range b.sets() {
		features = append(features, set.Needs...)
	}
	for _, set := range b.hugeSets() {
		features = append(features, set.Needs...)
	}
	return names(features)
}

// sets returns those of the back end's sets that can run.
func (b Backend) sets() (sets []*kernel.Set) {
	all := asm.Sets()
	for i := range all {
		if all[i].Backend == b.Name && !slices.ContainsFunc(all[i].Needs, unusable) {
			sets = append(sets, &all[i])
		}
	}
	return sets
}

// hugeSets returns the sets for huge fields that can run here, the fastest first. They include those of the slower back
// ends: AVX-512 has no kernels of its own for single symbols, or for the widest primes.
func (b Backend) hugeSets() (sets []*kernel.HugeSet) {
	own := slices.IndexFunc(All, func(other Backend) bool { return other.Name == b.Name })
	all := asm.HugeSets()
	for _, slower := range All[own:] {
		for i := range all {
			if all[i].Backend == slower.Name && !slices.ContainsFunc(all[i].Needs, unusable) {
				sets = append(sets, &all[i])
			}
		}
	}
	return sets
}

// HugeSets returns the sets that can serve one huge kind, the fastest first.
func (b Backend) HugeSets(kind kernel.Kind) []*kernel.HugeSet {
	return slices.DeleteFunc(b.hugeSets(), func(set *kernel.HugeSet) bool { return set.Kind != kind })
}

// standIns maps a kind to a more general one, whose kernels serve it where its own cannot run. Those of Prime32Small
// need FMA.
var standIns = map[kernel.Kind]kernel.Kind{kernel.Prime32Small: kernel.Prime32}

// choose returns the fastest set for a field, or nil.
func (b Backend) choose(s galois.Spec) *kernel.Set {
	kinds := []kernel.Kind{s.Kind()}
	if standIn, ok := standIns[s.Kind()]; ok {
		kinds = append(kinds, standIn)
	}
	sets := b.sets()
	for _, kind := range kinds {
		for _, set := range sets {
			if set.Kind == kind && fits(set, s) {
				return set
			}
		}
	}
	return nil
}

// fits reports whether a field is within the limits of a set of its kind.
func fits(set *kernel.Set, s galois.Spec) bool {
	return (set.Planes == 0 || s.M <= set.Planes) &&
		(set.Characteristic == 0 || s.P == set.Characteristic) &&
		(set.Degree == 0 || s.M == set.Degree) &&
		(set.MostBits == 0 || bits.Len64(s.Q) <= set.MostBits)
}
