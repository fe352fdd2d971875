package main

// #include "bridge.h"
import "C"

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"sync"
	"unsafe"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/internal/field/lane"
)

// This file holds the functions on one word.

//export rsgo_encode
func rsgo_encode(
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

//export rsgo_message
func rsgo_message(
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

//export rsgo_decode
func rsgo_decode(
	handle C.rscover_code, word *C.in_limb, wordLength C.size_t, erasures *C.in_size, erasureCount C.size_t,
	radius C.int, codewords *C.uint64_t, codewordsLength C.size_t, count *C.size_t,
) C.int {
	return with(handle, func(c *code) error {
		if count == nil || erasures == nil && erasureCount > 0 {
			return errNull
		}
		in, inFault := limbs{"word", unsafe.Pointer(word), wordLength}.input(c.wordLength())
		decoder, err := c.decoder(int(radius), erasures, whole(erasureCount))
		if err := cmp.Or(inFault, err); err != nil {
			return err
		}
		if err := c.refuseMarks(in, unsafe.Slice(erasures, erasureCount)); err != nil {
			return err
		}
		list := limbs{"list", unsafe.Pointer(codewords), codewordsLength}
		if radius == C.RSCOVER_UNIQUE && codewords != nil && whole(codewordsLength) >= len(in) {
			out, _ := list.output(len(in))
			found, err := decodeUnique(decoder, out, in)
			*count = C.size_t(found)
			return err
		}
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

var shortLists = sync.Pool{New: func() any { return new([1]decode.Match) }}

// decodeUnique serves a list of at most one entry, and returns its length. The decoder writes the codeword straight
// into out, which saves a copy.
func decodeUnique(decoder *decode.Decoder, out, word []uint64) (int, error) {
	room := shortLists.Get().(*[1]decode.Match)
	defer shortLists.Put(room)
	room[0].Codeword = out[:0]
	list, err := decoder.Append(context.Background(), room[:0], word)
	if len(list) > 0 {
		copy(out, list[0].Codeword) // which costs nothing if it stands there
	}
	room[0].Codeword = nil // out is the caller's
	return len(list), err
}

// erasedMark is [decode.Erased] as it lies in memory.
var erasedMark = binary.NativeEndian.AppendUint64(nil, decode.Erased)

// refuseMarks keeps a decoder from taking [decode.Erased] for an erasure. In C only the list of positions erases,
// and that value is a symbol outside the field like any other.
func (c *code) refuseMarks(word []uint64, erasures []C.in_size) error {
	// A search among bytes runs in vectors, and clears nearly every word.
	memory := unsafe.Slice((*byte)(unsafe.Pointer(&word[0])), len(word)*len(erasedMark))
	if !bytes.Contains(memory, erasedMark) {
		return nil
	}
	erased := make([]bool, c.N())
	for _, position := range erasures {
		erased[position] = true
	}
	field := lane.Of(c.Field()).Spec()
	for i, width := 0, field.Limbs(); i < c.N(); i++ {
		if symbol := word[i*width:][:width]; !erased[i] && !field.Holds(symbol) {
			return field.Outside(i, symbol)
		}
	}
	return nil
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

//export rsgo_cover
func rsgo_cover(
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
