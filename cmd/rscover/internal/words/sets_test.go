package words

import (
	"bytes"
	"fmt"
	"io"
	"math/big"
	"strings"
	"testing"
)

// readSets returns the words of an input over GF(3), and then its error.
func readSets(input []byte) (got string) {
	f, r := Sets{Format: Format{Alphabet: NewAlphabet(big.NewInt(3))}, Order: 3}, NewReader(bytes.NewReader(input))
	var word SetWord
	err := r.BeginSets(&f)
	for b := new(Batch); err == nil; {
		for err = r.Next(b, 2); err == nil; {
			if _, err = f.Next(b, &word); err == io.EOF {
				err = nil
				break
			} else if err == nil {
				got += fmt.Sprint(word.Sets, " ")
			}
		}
	}
	return got + err.Error()
}

func TestArraysOfSets(t *testing.T) {
	array := func(t Binary, rows int64, q int, entries ...uint64) []byte {
		return t.Append(NpyHeader(t, rows, 2, q), entries...)
	}
	booleans := bytes.Replace(array(Binary{Size: 1}, 1, 3, 1, 0, 1, 0, 0, 0), []byte("<u1"), []byte("|b1"), 1)
	for want, input := range map[string][]byte{
		"[[0 2] []] EOF":                  booleans,
		"[[2] [0 1 2]] [[] [1]] EOF":      array(Binary{Size: 4}, 2, 3, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 0),
		"block 1, position 1: the entry":  array(Binary{Size: 2}, 1, 3, 0, 0, 1, 1, 256, 1),
		"the array has the shape [1 2 2]": array(Binary{Size: 1}, 1, 2, 0, 0, 1, 1),
	} {
		if got := readSets(input); !strings.HasPrefix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzSets(f *testing.F) {
	for _, seed := range []string{"[[0,2],[]]\n[[1],\n[2]] # c", "]", "[[", "[]", "[[?]]", "[[[1]]]", "1", "[[1],,]"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		words, _, _ := strings.Cut(readSets(input), "]] ")
		if strings.HasPrefix(words, "[[") && strings.ContainsAny(words, "3456789") {
			t.Errorf("%q gives a symbol outside the field: %s", input, words)
		}
	})
}
