package cli

import (
	"os"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

// withFile runs a command line in which "file" has some content.
func withFile(content, input, command string) (stdout, stderr string, code int) {
	testkit.Must(0, os.WriteFile("file", []byte(content), 0o600))
	return execute(input, strings.Fields(command)...)
}

func TestEveryListTakesAFile(t *testing.T) {
	t.Chdir(t.TempDir())
	const word = "3 6 4 0 5 6 2 2"
	const cover, simulate = "cover -q 16 -k 3 --decoder bw ", "simulate --trials 9 "
	for _, c := range []struct{ command, list, content string }{
		{cover + "--order=", "5,2", "5\r\n2\r\n"},
		{cover + "--locked=", "4,0", "[4, 0]"},
		{cover + "--erasures=", "0..2,5", "# lost\n0..2\n5\n"},
		{cover + "--erasures=", "5", "position\n5\n"},
		{cover + "--erasures=", "1,5", "1,5,"},
		{cover + "--points=", "0..7", "0..3 4..7"},
		{cover + "--points=", "0,1,a,a+1,a^2,5,6,7", "0 1 2 3 4 5 6 7"},
		{"decode -q 16 -k 3 --radius 3 --erasures=", "1,7", "7 1"},
		{simulate + "-n 6 -k 2 --decoder bw -q=", "7,babybear", "7\nbabybear\n"},
		{simulate + "-q 7 -k 2 --decoder bw -n=", "5,q-1", "5, q-1"},
		{simulate + "-q 7 -n 6 --decoder bw -k=", "1..2,(n+2)/2", "1..2\n(n+2)/2"},
		{simulate + "-q 7 -n 6 -k 2 --decoder=", "bw,gs:2", `["bw", "gs:2"]`},
	} {
		want, _, _ := execute(word, strings.Fields(c.command+c.list)...)
		if got, notes, code := withFile(c.content, word, c.command+"@file"); got != want || want == "" || code != 0 {
			t.Errorf("%s@file of %q: got %q %s, want %q", c.command, c.content, got, notes, want)
		}
	}
	whole, _, _ := execute(word, strings.Fields(cover)...)
	for content, want := range map[string]string{
		"": whole, "[]\n": whole, "0 1 0 0": "as a mask would", "1\nx\n": "file, line 2", "8": "count from 0 to 7",
	} {
		if out, notes, _ := withFile(content, word, cover+"--erasures @file"); !strings.Contains(out+notes, want) {
			t.Errorf("erasures %q: got %s%s", content, out, notes)
		}
	}
}

func TestAMatrixIsReadAsTheFlagsSay(t *testing.T) {
	t.Chdir(t.TempDir())
	const integers, digits = "1 3 4 2\n", "[1 0] [0 1] [1 1] [2 0]\n"
	for _, c := range []struct{ flags, content, shows string }{
		{"-n 4", "[1 1 1 1\n 1 3 4 2]", integers},
		{"-n 4", "1,1,1,1,\n1,3,4,2,\n", integers},
		{"-n 4 -k 2", "[1 1\n 1 3\n 1 4\n 1 2]", integers},
		{"", "1, 1, 1, 1\n1, a, a + 1, 2\n", integers},
		{"--digits", "1 1 1 1\n1 3 4 2\n", digits},
		{"--digits", "1 0 1 0 1 0 1 0\n1 0 0 1 1 1 2 0\n", digits},
		{"--digits", "[[[1,0],[1,0],[1,0],[1,0]],\n [[1,0],[0,1],[1,1],[2,0]]]", digits},
		{"--digits -n 4", "[1 0 1 0 1 0 1 0\n 1 0 0 1 1 1 2 0]", digits},
		{"-n 5", "1 1 1 1\n1 3 4 2\n", "the size [4,2], not [5,2]"},
		{"-n 4 -k 2", "1 1\n1 3\n1 9\n1 2\n", `line 3, position 1: "9" is outside`},
		{"--digits", "[1 0] [1 0] [1 0]\n[1 0] [0 1] [1 3]\n", `line 2, position 2: digit 1`},
	} {
		message := "1 3"
		if strings.Contains(c.flags, "--digits") {
			message = "[1 0] [0 1]"
		}
		out, notes, _ := withFile(c.content, message, "encode -q 9 --matrix file "+c.flags)
		if !strings.Contains(out+notes, c.shows) {
			t.Errorf("%s on %q: got %s%s", c.flags, c.content, out, notes)
		}
	}
}

func TestTheFirstNameCountsOnAnyThreads(t *testing.T) {
	input := strings.Repeat("1 2 3\n", 3000) + "1 a 3\n" + strings.Repeat("1 b 3\n", 3000)
	out, notes, code := execute(input, strings.Fields("decode -q 8 -k 1 --threads 8")...)
	if code != 1 || strings.Count(out, "\n") != 3001 || !strings.Contains(notes, `3002, position 1: "b" is a second`) {
		t.Errorf("exit code %d after %d lines: %s", code, strings.Count(out, "\n"), notes)
	}
}

func TestPositionsCountFromZeroInAnInterleavedRow(t *testing.T) {
	_, notes, _ := execute("1 1 2 2 3 9", strings.Fields("decode -q 7 -n 3 -k 1 --interleave 2")...)
	if !strings.Contains(notes, "line 1, position 2, symbol 1: ") {
		t.Errorf("got %s", notes)
	}
}
