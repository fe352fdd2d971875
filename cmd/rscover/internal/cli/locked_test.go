package cli

import (
	"strings"
	"testing"
)

func TestDecodeWithLockedPositions(t *testing.T) {
	// Within radius 3 of this word lie 1 2 3 4 5 6 and 1 1 1 1 1 1.
	const word = "1 1 1 4 5 2"
	const first, second = "1 2 3 4 5 6 # distance 3, entry 1 of 1", "1 1 1 1 1 1 # distance 3, entry 1 of 1"
	for _, c := range []struct {
		flags, input string
		code         int
		shows        string
	}{
		{"--locked 3", word, 0, first},
		{"--locked 0..1", word, 0, second},
		{"--locked 0 --count", word, 0, "count 2"},
		{"--locked 1,3 --count", word, 0, "count 0"},
		{"--locked 0", `{"word": [1,1,1,4,5,2], "locked": [2,0]}`, 0, second},
		{"--locked 4 --bytes -n 6", "\x01\x01\x01\x04\x05\x02", 0, "\x01\x02\x03\x04\x05\x06"},
		{"--locked 3 --interleave 2 --joint", "1 1 1 1 1 1 4 4 5 5 2 2", 0, "1 1 2 2 3 3 4 4 5 5 6 6 #"},
		{"--locked 5", "1 1 1 4 5 ?", 1, "line 1: too many erasures: position 5 is both locked and erased"},
		{"", `{"word": [1,1,1,4,5,2], "locked": [0,1,2]}`, 1, "line 1: bad parameter: 3 positions are locked"},
		{"", `{"word": [1,1,1,4,5,2], "order": [0]}`, 1, "is for cover"},
		{"--locked 6", word, 2, "outside 0..5"},
		{"--locked 0..2", word, 2, "k is 2"},
		{"--locked 1 --erasures 1", word, 2, "both locked and erased"},
		{"--locked 1 --bytes --short-last -n 6", "", 2, "--short-last"},
	} {
		out, notes, code := execute(c.input, strings.Fields("decode -q 7 -k 2 --radius 3 "+c.flags)...)
		if code != c.code || !strings.Contains(out+notes, c.shows) {
			t.Errorf("%s: exit code %d, and\n%q %s", c.flags, code, out, notes)
		}
	}
}
