package paper

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

func TestEveryFileIsCheckedBeforeTheWork(t *testing.T) {
	var published []string
	for _, file := range testkit.Must(os.ReadDir("../../../../docs/paper")) {
		published = append(published, file.Name())
	}
	if !slices.Equal(published, slices.Sorted(slices.Values(fileNames))) {
		t.Errorf("the published report has the files %v", published)
	}
	for _, name := range fileNames {
		run := Run{Dir: t.TempDir(), Stage: func(string) { t.Fatalf("the work began, though %s is a folder", name) }}
		testkit.Must(0, os.Mkdir(filepath.Join(run.Dir, name), 0o700))
		if _, err := run.Write(t.Context()); err == nil {
			t.Errorf("%s is a folder, and there is no error", name)
		}
	}
}

// With k = n, the CP code is all words of q phases.
func TestPSKGainIsTheBestWords(t *testing.T) {
	quantizer := testkit.Must(cover.NewQuantizer(testkit.Field(5, gf.Auto), 4, 4))
	for _, h := range gaussianVectors(1, 50, 4) {
		got, want := pskGain(h, 5), testkit.Must(quantizer.Quantize(t.Context(), h)).Gain
		if math.Abs(got-want) > 1e-12 {
			t.Errorf("%v: got %v, want %v", h, got, want)
		}
	}
}
