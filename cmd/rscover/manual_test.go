//go:build unix

package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/internal/testkit"
)

var consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)```")

func pages(root string) (all []string) {
	for _, pattern := range []string{"/*.md", "/docs/*.md", "/docs/*/*.md"} {
		all = append(all, testkit.Must(filepath.Glob(root+pattern))...)
	}
	return all
}

// TestTheManual runs the commands of each page's console blocks, in order and in one folder.
// Their output must be what the page shows, where … stands for any text.
func TestTheManual(t *testing.T) {
	root := testkit.Must(filepath.Abs("../.."))
	for _, page := range pages(root) {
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

var (
	link        = regexp.MustCompile(`\]\(([\w./-]*)(?:#([^)]+))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages("../..") {
		for _, m := range link.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(page))), -1) {
			target, anchor := filepath.Join(filepath.Dir(page), cmp.Or(m[1], filepath.Base(page))), m[2]
			if _, err := os.Stat(target); err != nil || anchor != "" && !slices.Contains(anchors(target), anchor) {
				t.Errorf("%s: %s leads nowhere", page, m[0])
			}
		}
	}
}

// anchors returns the names by which a link reaches the headings of a page.
func anchors(page string) (names []string) {
	for _, m := range heading.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(page))), -1) {
		names = append(names, strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	return names
}
