//go:build !purego

package asm

var sets = neonSets

var hugeSets = neonHugeSets
