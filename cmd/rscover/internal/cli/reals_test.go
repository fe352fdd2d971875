package cli

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

// realRows has thousandths, which are inexact in binary, and needs no floating point to make.
func realRows(rows, positions, width int) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for i := range rows * positions * width {
		if i%width == 0 {
			text.WriteString("[")
		}
		fmt.Fprintf(&text, "%de-3 ", random.IntN(9000)-random.IntN(9000))
		if (i+1)%width == 0 {
			text.WriteString("] ")
		}
		if (i+1)%(positions*width) == 0 {
			text.WriteString("\n")
		}
	}
	return text.String()
}

// The digests are of what amd64 prints. Other architectures must print the same, though their
// compilers fuse products with sums. A better search may change them.
func TestRealsGiveTheSameBytesEverywhere(t *testing.T) {
	for _, test := range []struct{ command, input, digest string }{
		{"soft --code jt65 --effort 3000", realRows(3, 63, 64), "9e0f6b943a488b35"},
		{"quantize -q 17 -k 8 --effort 2000", realRows(8, 16, 2), "7abe86619d448d59"},
		{"quantize -q 7 -k 3", realRows(8, 7, 2), "4ab9d15f66b6ef86"},
	} {
		for _, backend := range testkit.Backends() {
			out, notes, _ := command(test.input, fmt.Sprint(test.command, " --backend ", backend))
			if got := fmt.Sprintf("%.8x", sha256.Sum256([]byte(out))); got != test.digest || out == "" {
				t.Errorf("%s on %s: the digest is %s; %s", test.command, backend, got, notes)
			}
		}
	}
}
