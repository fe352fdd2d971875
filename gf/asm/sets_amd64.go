//go:build !purego

package asm

import "slices"

var sets = slices.Concat(avx512Sets, avx2Sets)
