//go:build !(amd64 || arm64) || purego

package asm

import "github.com/rscover/rscover/internal/field/kernel"

var sets []kernel.Set

var hugeSets []kernel.HugeSet
