// Clib is the C library, which "make lib" builds. include/rscover.h describes it.
//
// A call passes through two layers. The function rscover_X, in entry.c, checks that the process can enter Go at all.
// It then calls rsgo_X, in a Go file here, which checks the arguments and does the work.
//
//	fec/      libfec's functions, in C alone, on top of this library
//	shared/   what only the shared library holds
//	test/     the programs that tools/test-lib runs
package main

// #cgo CFLAGS: -Wall -Wextra -Werror -Wno-unused-parameter
// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"math"
	"unsafe"

	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// This file is the border: it turns pointers into slices, and errors and panics into codes.

func main() {}

var (
	errNull     = errors.New("a pointer is null")
	errHandle   = errors.New("the code was never made, or has been freed")
	errInternal = errors.New("a fault in rscover")
)

var statuses = []struct {
	err    error
	status C.int
}{
	{errNull, C.RSCOVER_NULL}, {errHandle, C.RSCOVER_HANDLE}, {errInternal, C.RSCOVER_INTERNAL},
	{grs.ErrLength, C.RSCOVER_LENGTH}, {grs.ErrLimit, C.RSCOVER_REFUSED},
	{gf.ErrSymbol, C.RSCOVER_DATA}, {decode.ErrErasures, C.RSCOVER_DATA}, {grs.ErrNotCodeword, C.RSCOVER_DATA},
}

// guard runs the body of an exported function.
func guard(body func() error) (status C.int) {
	defer func() {
		if cause := recover(); cause != nil {
			status = report(fmt.Errorf("%w: %v", errInternal, cause))
		}
	}()
	if err := body(); err != nil {
		return report(err)
	}
	return C.RSCOVER_OK
}

// report runs on the caller's thread, as all of an exported function does.
func report(err error) C.int {
	text := err.Error()
	C.rsgo_keep_error((*C.char)(unsafe.Pointer(unsafe.StringData(text))), C.size_t(len(text)))
	for _, s := range statuses {
		if errors.Is(err, s.err) {
			return s.status
		}
	}
	return C.RSCOVER_PARAMETER
}

// whole makes an int of a size. One past the ints is past every limit as well.
func whole(size C.size_t) int { return int(min(size, math.MaxInt/16)) }

// limbs is a buffer of symbols.
type limbs struct {
	name   string
	start  unsafe.Pointer
	length C.size_t
}

// input returns the buffer, which must have exactly a length.
func (l limbs) input(length int) ([]uint64, error) {
	if l.start != nil && whole(l.length) > length {
		return nil, l.wrongLength(length)
	}
	return l.output(length)
}

// output returns the start of the buffer, which must have at least a length.
func (l limbs) output(length int) ([]uint64, error) {
	switch {
	case l.start == nil:
		return nil, fmt.Errorf("%w: the %s", errNull, l.name)
	case whole(l.length) < length:
		return nil, l.wrongLength(length)
	}
	return unsafe.Slice((*uint64)(l.start), length), nil
}

func (l limbs) wrongLength(length int) error {
	return fmt.Errorf("%w: the %s has %d entries, and needs %d", grs.ErrLength, l.name, l.length, length)
}
