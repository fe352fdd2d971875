package shards

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
)

// This file knows the header of zfec's own files. From the high bit on, it has n−1 in 8 bits, and then k−1, the
// padding and the share's position, each in as few bits as its range needs. Zeros fill it up to 2, 3 or 4 bytes.

// A zfecSet is what all headers of one set of files say.
type zfecSet struct{ n, k, padding int }

const longestZfecHeader = 4

func bitsFor(values int) int { return bits.Len(uint(values - 1)) }

func (z zfecSet) header(position int) []byte {
	var packed uint32
	used := 0
	for _, field := range [][2]int{{z.n - 1, 256}, {z.k - 1, z.n}, {z.padding, z.k}, {position, z.n}} {
		used += bitsFor(field[1])
		packed |= uint32(field[0]) << (32 - used)
	}
	return binary.BigEndian.AppendUint32(nil, packed)[:max(2, (used+7)/8)]
}

func parseZfec(start []byte) (z zfecSet, position int, ok bool) {
	var padded [longestZfecHeader]byte
	copy(padded[:], start)
	packed := binary.BigEndian.Uint32(padded[:])
	take := func(values int) int {
		field := packed >> (32 - bitsFor(values))
		packed <<= bitsFor(values)
		return int(field)
	}
	z.n = take(256) + 1
	z.k = take(z.n) + 1
	z.padding, position = take(z.k), take(z.n)
	valid := z.k <= z.n && z.padding < z.k && position < z.n
	return z, position, valid && bytes.HasPrefix(start, z.header(position))
}

// zfecHeaders returns the header that each file should have, or nil if the files are not zfec's own.
func zfecHeaders(files []file, k int) (headers [][]byte, err error) {
	claims, present := map[zfecSet]map[int]int{}, 0 // a file for each position that is claimed
	var likeliest zfecSet
	for i := range files {
		start := files[i].start(longestZfecHeader)
		present += min(1, len(start))
		z, position, ok := parseZfec(start)
		if !ok {
			continue
		}
		if claims[z] == nil {
			claims[z] = map[int]int{}
		}
		if _, taken := claims[z][position]; !taken || position == i {
			claims[z][position] = i
		}
		if len(claims[z]) > len(claims[likeliest]) {
			likeliest = z
		}
	}
	// Bytes of code pass for a header by chance, so it takes two that fit; and for another code, all.
	fits, count := likeliest.n == len(files) && likeliest.k == k, len(claims[likeliest])
	switch {
	case !fits && count == present && count > 2:
		const text = "these are zfec's files of a code with n = %d and k = %d; give that k, and name all n files"
		return nil, flags.Usage(fmt.Sprintf(text, likeliest.n, likeliest.k))
	case !fits || count < min(2, present):
		return nil, nil
	}
	for position := range files {
		headers = append(headers, likeliest.header(position))
	}
	return headers, checkZfecOrder(files, claims[likeliest], present-k)
}

// checkZfecOrder takes one misplaced file for a damaged one, if there are spare shards enough to tell.
func checkZfecOrder(files []file, claims map[int]int, spare int) error {
	misplaced := 0
	for position := range files {
		i, claimed := claims[position]
		if !claimed || i == position {
			continue
		}
		misplaced++
		if misplaced > 1 || spare < 2 {
			const text = "%s is zfec's share %d, and stands at position %d; name the files in the order of their shares"
			return flags.Usage(fmt.Sprintf(text, files[i].path, position, i))
		}
	}
	return nil
}
