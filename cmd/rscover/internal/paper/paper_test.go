package paper

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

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
