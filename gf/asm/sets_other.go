//go:build !amd64 || purego

package asm

import "github.com/rscover/rscover/internal/kernel"

var sets []kernel.Set
