package instance_test

import (
	"bytes"
	"os"
	"os/exec"
	"path"
	"slices"
	"strings"
	"testing"
)

// A stray instance changes no answer, so only the compiled packages show it.
func TestNoPackageCompilesAStrayInstance(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the command")
	}
	const module = "github.com/rscover/rscover"
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", module+"/cmd/rscover")
	listed, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	var fields, works []string
	for line := range strings.Lines(string(listed)) {
		name, archive, _ := strings.Cut(strings.TrimSpace(line), " ")
		if !strings.HasPrefix(name, module) {
			continue
		}
		compiled, err := os.ReadFile(archive)
		if err != nil {
			t.Fatal(err)
		}
		if bytes.Contains(compiled, []byte("lane.(*Field[go.shape.")) {
			fields = append(fields, path.Base(name))
		}
		if bytes.Contains(compiled, []byte("sync.(*HashTrieMap[go.shape.")) {
			t.Errorf("%s compiles sync.Map again, as it can reach a type that holds one", name)
		}
		if bytes.Contains(compiled, []byte("lane.(*Work[go.shape.")) {
			works = append(works, path.Base(name))
		}
	}
	if !slices.Equal(fields, []string{"lane", "instance"}) {
		t.Errorf("the methods of lane.Field are compiled in %v; want only lane and instance", fields)
	}
	if !slices.Equal(works, []string{"instance"}) {
		t.Errorf("the methods of lane.Work are compiled in %v; want only instance", works)
	}
}
