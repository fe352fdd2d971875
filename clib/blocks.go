package main

// #include "bridge.h"
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"unsafe"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file holds the functions on many blocks.

// buffers returns whole blocks of so many symbols, and exactly the room for their codewords.
func (c *code) buffers(symbols int, in *C.in_byte, size C.size_t, out *C.uint8_t, capacity C.size_t) (
	src, dst []byte, err error,
) {
	symbolBytes := (lane.Of(c.Field()).Spec().BigMost().BitLen() + 7) / 8
	count := whole(size) / (symbols * symbolBytes)
	switch {
	case in == nil || out == nil:
		return nil, nil, errNull
	case C.size_t(count*symbols*symbolBytes) != size:
		return nil, nil, fmt.Errorf("%w: %d bytes are no whole blocks of %d", grs.ErrLength, size, symbols*symbolBytes)
	case whole(capacity)/(c.N()*symbolBytes) < count:
		return nil, nil, fmt.Errorf("%w: %d bytes are too few for %d codewords", grs.ErrLength, capacity, count)
	}
	return unsafe.Slice((*byte)(in), size), unsafe.Slice((*byte)(out), count*c.N()*symbolBytes), nil
}

//export rsgo_encode_blocks
func rsgo_encode_blocks(handle C.rscover_code, in *C.in_byte, size C.size_t, out *C.uint8_t, room C.size_t) C.int {
	return with(handle, func(c *code) error {
		src, dst, fault := c.buffers(c.K(), in, size, out, room)
		codec, err := c.blocks()
		if err := cmp.Or(fault, err); err != nil {
			return err
		}
		codewords, err := codec.AppendEncoded(context.Background(), dst[:0], src)
		copy(dst, codewords) // which costs nothing if they stand there
		return err
	})
}

//export rsgo_decode_blocks
func rsgo_decode_blocks(
	handle C.rscover_code, in *C.in_byte, size C.size_t, out *C.uint8_t, room C.size_t, lost *C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		if lost == nil {
			return errNull
		}
		src, dst, fault := c.buffers(c.N(), in, size, out, room)
		codec, err := c.blocks()
		if err := cmp.Or(fault, err); err != nil {
			return err
		}
		codewords, tally, err := codec.AppendDecoded(context.Background(), dst[:0], src)
		copy(dst, codewords)
		*lost = C.size_t(tally.Lost)
		return err
	})
}
