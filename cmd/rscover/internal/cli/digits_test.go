package cli

import (
	"strings"
	"testing"
)

func TestDigitsAndByteOrder(t *testing.T) {
	const code = " -q 257^2 --modulus x^2+3 -n 3 -k 1"
	array, _, _ := execute("[5 256]", strings.Fields("encode --digits --format npy"+code)...)
	for _, c := range []struct {
		command, input string
		code           int
		shows          string
	}{
		{"decode --digits", "# a comment\n1 2 1 2 3 4\n", 0, "[1 2] [1 2] [1 2] # distance 1"},
		{"decode --digits --format jsonl", `{"word":[[1,2],null,[1,2]]}`, 0, `"message":[[1,2]]`},
		{"decode --digits --format csv", array, 0, ",[5 256],0"},
		{"decode --digits", "1,2,1,2,1,2\n,,,,,\n", 0, "distance 0"},
		{"decode --digits", "#N/A,2,1,2,1,2\n", 1, "a comment starts where a cell should be"},
		{"decode --digits", "1 2, 1 2, 3 4\n", 0, "[1 2] [1 2] [1 2] # distance 1"},
		{"decode --digits", "1\t2\t1\t2\t3\t4\n", 0, "[1 2] [1 2] [1 2] # distance 1"},
		{"decode --digits", "1\t2\t\t1\t2\t3\t4\n", 1, "position 1: the cell is empty"},
		{"decode --digits", "\t2\t1\t2\t3\t4\n", 1, "position 0: the cell is empty"},
		{"decode --digits", ",1,2,1,2,3,4\n", 1, "position 0: the cell is empty"},
		{"decode --digits", "1;2;1,2;3;4\n", 1, "mixes the separators"},
		{"decode", "515 515 0", 0, "515 515 515 #"},
		{"decode --digits", "[1 2] [1] [1 2]", 1, "position 1: the symbol has 1 digits, and needs 2"},
		{"decode --digits", "[1 2] [1 2 3 4]", 1, "more than the 2 digits"},
		{"decode --digits", "[1 2 1 2] [1 2]", 1, "more than the 2 digits"},
		{"decode --digits", "1 2 1 257 1 2", 1, `position 1: digit 1: "257" is outside`},
		{"encode --digits --hex --little-endian", "00010200", 0, "0001 0200 0001 0200"},
		{"encode --hex --little-endian --format jsonl", "010200", 0, "[513,513,513]"},
		{"encode --bytes --little-endian --format jsonl", "\x01\x02\x00", 0, "[513,513,513]"},
		{"decode --bytes --digits --data-only", "\xff\xff\x00\x00\x01\x00\x00\x02\x01\x00\x00\x02", 0,
			"\x01\x00\x00\x02"},
		{"encode --bytes --digits", "\xff\xff\x00\x00", 1, "65535 is outside"},
		{"encode --bytes --hex", "\x00\x00\x01", 0, "--hex has no effect"},
		{"decode --joint", "1 1 1", 0, "--joint has no effect"},
		{"encode --little-endian", "1", 2, "--bytes or --hex"},
		{"encode --modulus x^2-1", "1", 2, "reducible"},
		{"encode --modulus x^2+y", "1", 2, "nor a polynomial"},
	} {
		name, rest, _ := strings.Cut(c.command, " ")
		out, notes, exit := execute(c.input, strings.Fields(name+code+" "+rest)...)
		if exit != c.code || !strings.Contains(out+notes, c.shows) {
			t.Errorf("%s: exit code %d, and\n%q %s", c.command, exit, out, notes)
		}
	}
}
