package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const twoRounds = `cpu: Some CPU
BenchmarkList/q=16/impl=avx2-2   	 100	 4900 ns/op	 3.0 distance
BenchmarkList/q=16/impl=go-2     	 100	 1200000 ns/op
BenchmarkList/q=16/impl=peer-2   	 100	 2000 ns/op
BenchmarkList/q=16/impl=avx2-2   	 100	 4000 ns/op	 4.0 distance
`

func TestCells(t *testing.T) {
	for text, want := range map[string]string{
		`{{titles}} {{rules}}`:             "AVX2 | pure Go --: | --:",
		`{{times "List/q=16"}}`:            "4.0 µs | 1.2 ms",
		`{{time "List/q=16"}} on {{best}}`: "4.0 µs on AVX2",
		`{{ratio "List/q=16" "peer"}}`:     "0.45×", // 2000/√(4900·4000)
		`{{mean "List/q=16" "distance"}}`:  "3.5",
		`{{rate "List/q=16" 64000}}`:       "16",
		`{{setting "cpu"}}`:                "Some CPU",
	} {
		var got strings.Builder
		l := &layout{results: parse(twoRounds)}
		figure, err := templates(l).New("test").Parse(text)
		if err != nil || figure.Execute(&got, nil) != nil || got.String() != want || len(l.missing) > 0 {
			t.Errorf("%s: got %q, want %q; %v, missing %v", text, got.String(), want, err, l.missing)
		}
	}
}

func TestAFigureWithoutResultsIsAnError(t *testing.T) {
	_, err := fill("<!-- figures: lists -->\nold\n<!-- end -->", &layout{results: parse(twoRounds)})
	if err == nil || !strings.Contains(err.Error(), "no results for List/") {
		t.Errorf("got %v", err)
	}
}

// A benchmark that is renamed must be renamed in the figures too.
func TestTheFiguresNameBenchmarksThatExist(t *testing.T) {
	pattern, err := needed()
	if err != nil {
		t.Fatal(err)
	}
	files, _ := filepath.Glob("../*_test.go")
	source := ""
	for _, file := range append(files, "../c/fec_speed.c") {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		source += string(text)
	}
	for _, name := range regexp.MustCompile(`Benchmark\w+`).FindAllString(pattern, -1) {
		if !regexp.MustCompile(name + `\b`).MatchString(source) {
			t.Errorf("there is no %s", name)
		}
	}
}
