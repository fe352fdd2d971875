//go:build unix

package atomicfile

import (
	"os"
	"syscall"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

func expect(t *testing.T, path, text string, mode os.FileMode) {
	t.Helper()
	got, gotMode := string(testkit.Must(os.ReadFile(path))), testkit.Must(os.Lstat(path)).Mode()
	if got != text || gotMode != mode {
		t.Errorf("%s holds %q with mode %v", path, got, gotMode)
	}
}

func TestPermissionsAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o027))
	testkit.Must(0, os.Mkdir("folder", 0o700))
	testkit.Must(0, os.Symlink("../file", "folder/link"))
	testkit.Must(0, Write("folder/link", []byte("new")))
	expect(t, "file", "new", 0o640)
	testkit.Must(0, os.Chmod("file", 0o604))
	testkit.Must(0, Write("folder/link", []byte("newer")))
	expect(t, "file", "newer", 0o604)
}

func TestAFailureReplacesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.Must(0, os.WriteFile("a", []byte("old"), 0o600))
	testkit.Must(0, os.Mkdir("folder", 0o700))
	testkit.Must(0, os.Symlink("loop", "loop"))
	for _, bad := range []string{"folder", "loop", "missing/b", "a/b"} {
		if Check(bad) == nil || WriteAll(map[string][]byte{"a": []byte("new"), bad: nil}) == nil {
			t.Errorf("%s was taken", bad)
		}
	}
	testkit.Must(0, Check("fresh"))
	expect(t, "a", "old", 0o600)
	if left := testkit.Must(os.ReadDir(".")); len(left) != 3 {
		t.Errorf("the folder holds %v", left)
	}
}
