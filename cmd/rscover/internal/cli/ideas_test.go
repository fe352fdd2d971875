package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

func TestConstraintsCountsAndSizes(t *testing.T) {
	const word = "1 1 1 1 1 0"
	for _, c := range []struct {
		command, input string
		code           int
		shows          string
	}{
		{"cover --order 7 -k 2", word, 0, "1 1 1 1 1 1 #"},
		{"cover --order 7 -k 2 --order 0..3 --decoder baseline", word, 0, " 1 0 #"},
		{"cover -q 7 -k 2 --order 5 --decoder baseline", word, 0, "1 1 1 1 1 1 #"},
		{"cover --code aztec --order 16 -k 2 --order 5", word, 0, "#"},
		{"cover -q 7 -k 2 --order 1,1", word, 2, "position 1 is in the order twice"},
		{"cover -q 7 -k 2 --erasures 5 --positions --format csv", "? 1 1 1 3 0", 0, ",1,0,4\n"},
		{"cover -q 7 -k 2", `{"word":[1,1,1,1,1,0],"locked":[4.0, "5"],"order":[ ]}`, 0,
			" 1 0 # distance 4, punctures 0"},
		{"cover -q 7 -k 2", `{"word":[1,1,1,1,1,0],"lock":[4]}`, 0, `skipped the field "lock"`},
		{"cover -q 7 -k 2", word + "\n" + `{"word":[1,1,1,1,1,null],"locked":[5]}`, 1, "line 2: bad constraints"},
		{"cover -q 7 -k 2", `{"word":[1,1,1,1,1,0],"order":[1.5]}`, 1, "a list of positions"},
		{"decode -q 7 -k 2", `{"word":[1,1,1,1,1,0],"order":[4]}`, 1, "is for cover"},
		{"decode -q 7 -k 2 --radius 4 --count --format jsonl", word, 0,
			`{"radius":4,"count":6,"by_distance":[0,1,0,0,5]}`},
		{"decode -q 7 -k 2 --count --format csv", "1 ? ? 1 1 0", 0, "radius,count,by_distance\n1,1,0 1\n"},
		{"soft -q 3 -k 1", "[[inf,5,Infinity],[0,5,0]]", 0, "1 1 # cost 10"},
		{"soft -q 3 -k 1", "[[inf,5,inf],[0,inf,0]]", 1, "finite cost"},
		{"dequantize -q 2 -n 2 -k 1", "1", 0, "-1+0j 1+0j"},
		{"words -q 7 -n 6 --trials 1 --format jsonl", "", 0, `{"word":[`},
		{"bounds -q 7,11 -n q-1 -k (n+1)/2 --format csv", "", 0, "\n11,10,5,"},
		{"simulate -q 8 -n q -k n-1..n --decoder gs:2 --trials 5 --format csv", "", 0, "\n8,8,8,gs:2,5,"},
		{"simulate -q 8 -n 7 -k 3 --decoder bw:2 --trials 5", "", 2, "bw"},
		{"simulate -q 8 -n n/2 -k 3 --decoder bw --trials 5", "", 2, "n/2"},
		{"cover -q 7 -n q-1 -k 2", word, 2, "only simulate and bounds"},
	} {
		out, notes, code := execute(c.input, strings.Fields(c.command)...)
		if code != c.code || !strings.Contains(out+notes, c.shows) {
			t.Errorf("%s: exit code %d, and\n%s%s", c.command, code, out, notes)
		}
	}
}

func TestAPlotFollowsTheSizes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plot.svg")
	const command = "simulate -q 9,13,17 -n q-1 -k n/4,n-2 --decoder gs:1 --trials 5 --plot-y punctures --plot"
	if _, notes, code := execute("", append(strings.Fields(command), path)...); code != 0 {
		t.Fatal(notes)
	}
	svg := string(testkit.Must(os.ReadFile(path)))
	for _, text := range []string{"field order q", "mean punctures", "n = q−1", "(gs:1), k ≈ 0.25·n", "k = n−2"} {
		if !strings.Contains(svg, text) {
			t.Errorf("the plot lacks %q", text)
		}
	}
}
