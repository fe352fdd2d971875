//go:build !purego

package asm

import "slices"

var sets = slices.Concat(avx512Sets, avx2Sets)

var hugeSets = slices.Concat(avx512HugeSets, avx2HugeSets)
