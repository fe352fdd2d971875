//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

var consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)```")

// TestTheManual runs the commands of each page's console blocks, in order and in one folder.
// Their output must be what the page shows, where … stands for any text.
func TestTheManual(t *testing.T) {
	root := testkit.Must(filepath.Abs("../.."))
	pages := append(testkit.Must(filepath.Glob(root+"/docs/*.md")), root+"/README.md")
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.Symlink(root+"/examples", folder+"/examples"); err != nil {
				t.Fatal(err)
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(page))), -1) {
				for _, example := range strings.Split(block[1], "\n$ ")[1:] {
					command, shown, _ := strings.Cut(example, "\n")
					tryExample(t, folder, command, strings.TrimSpace(shown))
				}
			}
		})
	}
}

func tryExample(t *testing.T, folder, command, shown string) {
	shell := exec.Command("sh", "-c", command)
	shell.Dir = folder
	output, err := shell.CombinedOutput()
	pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(shown), "…", ".*") + "$"
	matches := regexp.MustCompile(pattern).MatchString(strings.TrimSpace(string(output)))
	if !matches || err != nil && !strings.Contains(shown, "rscover: ") {
		t.Errorf("$ %s\n%s(%v)\nThe page shows:\n%s", command, output, err, shown)
	}
}
