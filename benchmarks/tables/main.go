// Tables lays out the figures in BENCHMARKS.md and the other pages, from the benchmarks' output. `make tables` runs it:
//
//	go run ./tables                    prints the pattern of the benchmarks that the figures need
//	go run ./tables RESULTS PAGE…      rewrites the figures in the pages
//
// A page marks the place of a figure by the lines <!-- figures: NAME --> and <!-- end -->. What stands between them is
// replaced by the template of that name, from the folder figures. layout.go has the functions that a template may call.
package main

import (
	"embed"
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"
	"text/template"
)

//go:embed figures
var figures embed.FS

var marked = regexp.MustCompile(`(?s)(<!-- figures: (\S+) -->\n).*?(<!-- end -->)`)

func templates(l *layout) *template.Template {
	return template.Must(template.New("").Funcs(l.functions()).ParseFS(figures, "figures/*.tmpl"))
}

// fill returns a page with its figures laid out anew. A figure whose benchmarks are missing is an error.
func fill(page string, l *layout) (filled string, err error) {
	all := templates(l)
	filled = marked.ReplaceAllStringFunc(page, func(block string) string {
		parts, figure := marked.FindStringSubmatch(block), new(strings.Builder)
		if failure := all.ExecuteTemplate(figure, parts[2], nil); failure != nil {
			err = failure
		}
		return parts[1] + strings.TrimSpace(figure.String()) + "\n" + parts[3]
	})
	if err == nil && len(l.missing) > 0 {
		err = fmt.Errorf("there are no results for %s", strings.Join(l.missing, ", "))
	}
	return filled, err
}

// needed returns the pattern for `go test -bench` that selects all benchmarks which the templates name.
func needed() (pattern string, err error) {
	l := &layout{results: parse("")}
	for _, figure := range templates(l).Templates() {
		if err := figure.Execute(new(strings.Builder), nil); err != nil {
			return "", err
		}
	}
	var patterns []string
	for _, name := range l.missing {
		name, _, _ = strings.Cut(name, "/impl=") // all implementations of a job run in turns
		patterns = append(patterns, "^Benchmark"+strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^")+"$")
	}
	slices.Sort(patterns)
	return strings.Join(slices.Compact(patterns), "|"), nil
}

func rewrite(path string, r results) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	filled, err := fill(string(page), &layout{results: r})
	if err != nil {
		return fmt.Errorf("%s is left as it is: %w", path, err)
	}
	return os.WriteFile(path, []byte(filled), 0o666)
}

func main() {
	log.SetFlags(0)
	if len(os.Args) == 1 {
		pattern, err := needed()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(pattern)
		return
	}
	output, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	r := parse(string(output))
	for _, path := range os.Args[2:] {
		if err := rewrite(path, r); err != nil {
			log.Fatal(err)
		}
	}
}
