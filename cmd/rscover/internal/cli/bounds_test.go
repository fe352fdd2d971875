package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

func TestBoundsOnPunctures(t *testing.T) {
	for _, c := range []struct {
		flags string
		code  int
		shows string
	}{
		{"-q 47 -n 46 -k 23 --punctures --format csv", 0, "q,n,k,decoder,lower,estimate\n47,46,23,bw,21.17"},
		{"-q 47 -n 46 -k 23 --punctures --format csv", 0, "\n47,46,23,gs,16.2"},
		{"-q 7 -n 6 -k 5 --punctures --decoder bw", 0, " 0.8571 "},
		{"-q 7 -n q -k n --punctures --decoder gs:2 --format jsonl", 0,
			`{"q":7,"n":7,"k":7,"decoder":"gs:2","lower":0,"estimate":0}`},
		{"-q bn254 -n 8192 -k n/2 --punctures --decoder gs --format csv", 0, ",8192,4096,gs,4094.99"},
		{"-q 7 -n 6 -k 2 --decoder bw", 2, "--decoder goes with --punctures"},
		{"-q 7 -n 6 -k 2 --punctures --decoder bw,map", 2, `not for "map"`},
		{"-q 7 -n 6 -k 2 --punctures --decoder gs:0", 2, "multiplicity"},
		{"-q 7 -n 8 -k 2 --punctures", 2, "more than q"},
		{"-q 7 -n 6 -k 2 --punctures --plot bound.txt", 2, "must end in"},
	} {
		out, notes, code := execute("", strings.Fields("bounds "+c.flags)...)
		if code != c.code || !strings.Contains(out+notes, c.shows) {
			t.Errorf("%s: exit code %d, and\n%s%s", c.flags, code, out, notes)
		}
	}
}

func plotOf(t *testing.T, command string) string {
	path := filepath.Join(t.TempDir(), "plot.svg")
	if _, notes, code := execute("", append(strings.Fields(command), "--plot", path)...); code != 0 {
		t.Fatalf("%s: %s", command, notes)
	}
	return string(testkit.Must(os.ReadFile(path)))
}

// guidesOf returns the lines of an SVG file that draw a guide, the legend's included.
func guidesOf(svg string) (paths []string) {
	for line := range strings.Lines(svg) {
		if strings.Contains(line, "stroke-width:3.5") {
			paths = append(paths, line)
		}
	}
	return paths
}

func TestPlotsHaveGuides(t *testing.T) {
	const simulate = "simulate -q 13 -n 12 -k 2..5 --trials 3 "
	for _, c := range []struct {
		command, legend string
		guides          int
	}{
		{simulate + "--decoder bw,gs,baseline", "random code", 1},
		{simulate + "--decoder bw,gs:1,baseline --plot-y punctures", "lower bound", 2},
		{"bounds -q 13 -n 12 -k 2..5 --punctures", "estimate", 2},
		// These are as many series as a plot can show, and their guides do not count.
		{"simulate -q 13 -n 7..12 -k 1..7 --trials 2 --decoder bw,gs,gs:1,gs:2 --plot-y punctures", "lower bound", 24},
	} {
		svg := plotOf(t, c.command)
		if got := len(guidesOf(svg)); got != c.guides+1 || !strings.Contains(svg, c.legend) {
			t.Errorf("%s: %d lines are guides, or the legend lacks %q", c.command, got, c.legend)
		}
	}
	if svg := plotOf(t, simulate+"--decoder baseline --plot-y punctures"); strings.Contains(svg, "lower bound") {
		t.Error("the baseline has a lower bound")
	}
}

func TestTheGuideFollowsTheMultiplicity(t *testing.T) {
	const simulate = "simulate -q 13 -n 12 -k 2..5 --trials 3 --plot-y punctures --decoder "
	named, flagged := plotOf(t, simulate+"gs:1"), plotOf(t, simulate+"gs --multiplicity 1")
	if want, got := guidesOf(named)[0], guidesOf(flagged)[0]; got != want {
		t.Errorf("the guide is %s, want %s", got, want)
	}
}
