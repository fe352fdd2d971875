package shards

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
)

func TestShardsThatShareANameKeepFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	here := filepath.Base(testkit.Must(os.Getwd()))
	above := filepath.Base(filepath.Dir(testkit.Must(os.Getwd())))
	for paths, want := range map[string]string{
		"x/a y/b":                      "a b",
		"/mnt/1/o/p /mnt/2/o/p /mnt/q": "1/o/p 2/o/p q",
		"p ./b/p ../c/d/p":             "p b/p d/p",
		"p ../p":                       here + "/p " + above + "/p",
		"a/p a/../a/p":                 "refused",
		"x/a a/p b/p":                  "refused",
	} {
		var files []file
		for path := range strings.FieldsSeq(paths) {
			files = append(files, file{path: filepath.FromSlash(path)})
		}
		err := errors.Join(nameFiles(files), checkFolders(files))
		var names []string
		for _, f := range files {
			names = append(names, filepath.ToSlash(f.name))
		}
		if errors.Is(err, grs.ErrParameter) {
			names = []string{"refused"}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s: got %s, want %s", paths, got, want)
		}
	}
}

func TestShardsNeedNotStayOpen(t *testing.T) {
	defer func(usual func() int) { keptOpen = usual }(keptOpen)
	keptOpen = func() int { return 0 }
	c := newTrial(t, func(int) []byte { return []byte("head") })
	c.put(1, []byte("head"))
	c.put(4, []byte("headsome loss"))
	testkit.Must(Repair(t.Context(), c.set, c.paths, Headers{Size: 4}, c.out))
	c.expect(1, c.whole[1])
	c.expect(4, c.whole[4])
	if written := testkit.Must(os.ReadDir(c.out)); len(written) != 2 {
		t.Errorf("the folder holds %v", written)
	}
}
