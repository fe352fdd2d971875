package main

// #include "bridge.h"
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"unsafe"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
)

// This file holds the functions on one word.

//export rscover_encode
func rscover_encode(
	handle C.rscover_code, message *C.in_limb, messageLength C.size_t, codeword *C.uint64_t, codewordLength C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		in, inFault := limbs{"message", unsafe.Pointer(message), messageLength}.input(c.messageLength())
		out, outFault := limbs{"codeword", unsafe.Pointer(codeword), codewordLength}.output(c.wordLength())
		if err := cmp.Or(inFault, outFault); err != nil {
			return err
		}
		_, err := c.AppendCodeword(context.Background(), out[:0], in)
		return err
	})
}

//export rscover_message
func rscover_message(
	handle C.rscover_code, codeword *C.in_limb, codewordLength C.size_t, message *C.uint64_t, messageLength C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		in, inFault := limbs{"codeword", unsafe.Pointer(codeword), codewordLength}.input(c.wordLength())
		out, outFault := limbs{"message", unsafe.Pointer(message), messageLength}.output(c.messageLength())
		if err := cmp.Or(inFault, outFault); err != nil {
			return err
		}
		_, err := c.AppendMessage(context.Background(), out[:0], in)
		return err
	})
}

//export rscover_decode
func rscover_decode(
	handle C.rscover_code, word *C.in_limb, wordLength C.size_t, erasures *C.in_size, erasureCount C.size_t,
	radius C.int, codewords *C.uint64_t, codewordsLength C.size_t, count *C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		if count == nil || erasures == nil && erasureCount > 0 {
			return errNull
		}
		*count = 0
		in, inFault := limbs{"word", unsafe.Pointer(word), wordLength}.input(c.wordLength())
		decoder, err := c.decoder(int(radius), erasures, whole(erasureCount))
		if err := cmp.Or(inFault, err); err != nil {
			return err
		}
		list := limbs{"list", unsafe.Pointer(codewords), codewordsLength}
		return decoder.Each(context.Background(), in, func(m decode.Match, index, total int) error {
			*count = C.size_t(total)
			out, err := list.output(total * len(in))
			if err == nil {
				copy(out[index*len(in):], m.Codeword)
			}
			return err
		})
	})
}

func (c *code) decoder(radius int, erasures *C.in_size, count int) (*decode.Decoder, error) {
	decoder, err := c.unique()
	if radius != C.RSCOVER_UNIQUE {
		decoder, err = kept(&c.decoders, radius, func() (*decode.Decoder, error) {
			return decode.New(c.Code, decode.WithRadius(radius))
		})
	}
	switch {
	case err != nil || count == 0:
		return decoder, err
	case count > c.N():
		return nil, fmt.Errorf("%w: there are %d, and n is %d", decode.ErrErasures, count, c.N())
	}
	positions := make([]int, count)
	for i, position := range unsafe.Slice(erasures, count) {
		positions[i] = whole(C.size_t(position))
	}
	return decoder.Erasing(positions...)
}

// kept returns what a cache has for a key, and builds it at first use.
func kept[K comparable, V any](cache *sync.Map, key K, build func() (*V, error)) (*V, error) {
	if value, ok := cache.Load(key); ok {
		return value.(*V), nil
	}
	value, err := build()
	if err == nil {
		cache.Store(key, value)
	}
	return value, err
}

//export rscover_cover
func rscover_cover(
	handle C.rscover_code, decoder *C.in_char, word *C.in_limb, wordLength C.size_t,
	codeword *C.uint64_t, codewordLength C.size_t, distance, punctures *C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		if decoder == nil || distance == nil || punctures == nil {
			return errNull
		}
		in, inFault := limbs{"word", unsafe.Pointer(word), wordLength}.input(c.wordLength())
		out, outFault := limbs{"codeword", unsafe.Pointer(codeword), codewordLength}.output(c.wordLength())
		kind := cover.Kind(C.GoString(decoder))
		coverer, err := kept(&c.coverers, kind, func() (*cover.Coverer, error) { return cover.New(c.Code, kind) })
		if err := cmp.Or(inFault, outFault, err); err != nil {
			return err
		}
		r := cover.Result{Codeword: out}
		err = coverer.CoverInto(context.Background(), &r, in)
		*distance, *punctures = C.size_t(r.Distance), C.size_t(r.Punctures)
		return err
	})
}
