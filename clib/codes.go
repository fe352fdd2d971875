package main

// #include "bridge.h"
import "C"

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/galois"
)

// This file makes codes, and keeps them by their handles.

// A code keeps what it has planned.
type code struct {
	*grs.Code
	handle   C.rscover_code
	unique   func() (*decode.Decoder, error)
	blocks   func() (*blocks.Codec, error)
	decoders sync.Map // *decode.Decoder, by radius
	coverers sync.Map // *cover.Coverer, by name
}

var (
	codes      sync.Map // *code, by handle
	lastHandle atomic.Uint64
	// newest finds a code without hashing, which is a fortieth of a short call. A later code may have taken its slot.
	newest [256]atomic.Pointer[code]
)

func slot(handle C.rscover_code) *atomic.Pointer[code] {
	return &newest[uint64(handle)%uint64(len(newest))]
}

func (c *code) wordLength() int    { return c.N() * c.Field().Limbs() }
func (c *code) messageLength() int { return c.K() * c.Field().Limbs() }

func register(handle *C.rscover_code, build func() (*grs.Code, error)) C.int {
	return guard(func() error {
		if handle == nil {
			return errNull
		}
		built, err := build()
		if err != nil {
			return err
		}
		c := &code{Code: built, handle: C.rscover_code(lastHandle.Add(1))}
		c.unique = sync.OnceValues(func() (*decode.Decoder, error) { return decode.New(built) })
		c.blocks = sync.OnceValues(func() (*blocks.Codec, error) {
			return blocks.New(built, blocks.WithThreads(1), blocks.WithKeepGoing())
		})
		slot(c.handle).Store(c)
		codes.Store(c.handle, c)
		*handle = c.handle
		return nil
	})
}

// with is guard for a function that takes a code.
func with(handle C.rscover_code, body func(*code) error) C.int {
	return guard(func() error {
		if c := slot(handle).Load(); c != nil && c.handle == handle {
			return body(c)
		}
		c, ok := codes.Load(handle)
		if !ok {
			return errHandle
		}
		return body(c.(*code))
	})
}

func parseInteger(text string) (*big.Int, error) {
	digits, isHex := strings.CutPrefix(strings.ToLower(text), "0x")
	base := 10
	if isHex {
		base = 16
	}
	if value, ok := new(big.Int).SetString(digits, base); ok {
		return value, nil
	}
	return nil, fmt.Errorf("%w: %q is neither a whole number nor the name of a field", grs.ErrParameter, text)
}

func newField(order, modulus *C.in_char) (field *gf.Field, err error) {
	if order == nil {
		return nil, errNull
	}
	q := galois.Named(C.GoString(order))
	if q == nil {
		q, err = parseInteger(C.GoString(order))
	}
	polynomial := galois.NamedModulus(C.GoString(order))
	if err == nil && modulus != nil {
		polynomial, err = parseInteger(C.GoString(modulus))
	}
	if err != nil {
		return nil, err
	}
	return gf.NewBig(q, gf.WithBigModulus(polynomial))
}

//export rsgo_new
func rsgo_new(
	q, modulus *C.in_char, n, k C.size_t, points, multipliers *C.in_limb, length C.size_t, systematic C.int,
	handle *C.rscover_code,
) C.int {
	return register(handle, func() (*grs.Code, error) {
		field, err := newField(q, modulus)
		if err != nil {
			return nil, err
		}
		var options []grs.Option
		add := func(option func([]uint64) grs.Option, l limbs) {
			if l.start != nil {
				list, fault := l.input(min(whole(n), grs.MaxLength) * field.Limbs())
				options, err = append(options, option(list)), cmp.Or(err, fault)
			}
		}
		add(grs.WithPoints, limbs{"list of points", unsafe.Pointer(points), length})
		add(grs.WithMultipliers, limbs{"list of multipliers", unsafe.Pointer(multipliers), length})
		if err != nil {
			return nil, err
		}
		if systematic != 0 {
			options = append(options, grs.WithSystematic())
		}
		return grs.New(field, whole(n), whole(k), options...)
	})
}

//export rsgo_new_cyclic
func rsgo_new_cyclic(q, modulus *C.in_char, n, k C.size_t, first, step C.uint64_t, handle *C.rscover_code) C.int {
	return register(handle, func() (*grs.Code, error) {
		field, err := newField(q, modulus)
		if err != nil {
			return nil, err
		}
		return grs.NewCyclic(field, whole(n), whole(k), uint64(first), grs.WithRootStep(uint64(step)))
	})
}

//export rsgo_new_named
func rsgo_new_named(name *C.in_char, q C.uint64_t, n, k C.size_t, handle *C.rscover_code) C.int {
	return register(handle, func() (*grs.Code, error) {
		if name == nil {
			return nil, errNull
		}
		return grs.NewNamed(C.GoString(name), uint64(q), whole(n), whole(k))
	})
}

//export rsgo_free
func rsgo_free(handle C.rscover_code) C.int {
	return guard(func() error {
		c, ok := codes.LoadAndDelete(handle)
		if !ok {
			return errHandle
		}
		slot(handle).CompareAndSwap(c.(*code), nil)
		return nil
	})
}

//export rsgo_size
func rsgo_size(handle C.rscover_code, n, k, limbs *C.size_t) C.int {
	return with(handle, func(c *code) error {
		if n == nil || k == nil || limbs == nil {
			return errNull
		}
		*n, *k, *limbs = C.size_t(c.N()), C.size_t(c.K()), C.size_t(c.Field().Limbs())
		return nil
	})
}
