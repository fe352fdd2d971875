package cli

import (
	"cmp"
	"fmt"
	"regexp"
	"testing"
)

var advice = regexp.MustCompile(`(?:a work limit of (\S+) would do|(effort|radius|multiplicity) (\d+) would fit)`)

func TestAdviceInARefusalIsAccepted(t *testing.T) {
	const word = "1 2 3 4 5 6 0 3 3 2 9 1\n"
	followed := 0
	for line, input := range map[string]string{
		"quantize -q 7 -k 2":                  "1 1j 1\n",
		"quantize -q 13 -k 6":                 word,
		"soft -q 3 -k 2":                      "[[0,1,2],[0,2,2],[1,0,1]]\n",
		"cover -q 13 -k 4":                    word,
		"cover -q 13 -k 4 --effort 1e5":       word,
		"cover -q 65537 -k 4":                 word,
		"cover -q 13 -k 4 --decoder search":   word,
		"cover -q 13 -k 4 --decoder gs":       word,
		"cover -q 13 -k 4 --decoder baseline": word,
		"decode -q 13 -k 4 --radius 7":        word,
	} {
		for limit := 1.0; limit < 1e8; limit *= 7 {
			limited := fmt.Sprint(line, " --max-work ", limit)
			_, notes, _ := command(input, limited)
			m := advice.FindStringSubmatch(notes)
			if m == nil {
				continue
			}
			advised := fmt.Sprintf("%s --%s %s", limited, cmp.Or(m[2], "max-work"), m[1]+m[3])
			if _, again, status := command(input, advised); status != 0 {
				t.Errorf("%s: %s%s: %s", limited, notes, advised, again)
			}
			followed++
		}
	}
	if followed < 30 {
		t.Errorf("only %d refusals had advice", followed)
	}
}
