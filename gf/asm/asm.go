// Package asm holds the kernels that tools/avogen writes, and the table
// that ties them to back ends and kinds of field.
//
// It is not for direct use, and nothing about it is promised: the kernels check
// neither lengths nor CPU features. Use package gf.
package asm

import "github.com/rscover/rscover/internal/field/kernel"

// Sets returns every set of kernels in this build. Of those that serve one field
// on one back end, the fastest comes first.
func Sets() []kernel.Set { return sets }

// HugeSets is the same for the fields of several limbs.
func HugeSets() []kernel.HugeSet { return hugeSets }
