package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/testkit"
)

// numbers may be of any size. An erasure is empty.
type numbers []json.Number

func (list numbers) join(separator string) string {
	texts := make([]string, len(list))
	for i, x := range list {
		texts[i] = cmp.Or(string(x), "?")
	}
	return strings.Join(texts, separator)
}

// A vector is one code, and the answers of an independent program for some words.
type vector struct {
	Q, N, K, Modulus, Multiplicity, Radius json.Number
	Interleave                             int
	Points, Multipliers                    numbers
	Op, Decoder                            string
	Flags                                  []string
	Cases                                  []vectorCase
}

type vectorCase struct {
	Word, Message       numbers
	Messages            []numbers
	Distance, Punctures int
}

type printedMatch struct {
	Codeword, Message numbers
	Distance          int
}

func (v vector) args() []string {
	args := strings.Fields(fmt.Sprintf("%s -q %s -n %s -k %s --format jsonl", v.Op, v.Q, v.N, v.K))
	for name, value := range map[string]string{
		"--modulus":      string(v.Modulus),
		"--multiplicity": string(v.Multiplicity),
		"--radius":       string(v.Radius),
		"--interleave":   fmt.Sprint(v.depth()),
		"--points":       v.Points.join(","),
		"--multipliers":  v.Multipliers.join(","),
		"--decoder":      v.Decoder,
	} {
		if value != "" {
			args = append(args, name, value)
		}
	}
	return append(args, v.Flags...)
}

func (v vector) depth() int { return max(1, v.Interleave) }

// distance counts the positions at which a word has no erasure, and differs from a codeword.
func (v vector) distance(word, codeword numbers) (distance int) {
	for i := 0; i < len(word); i += v.depth() {
		position := word[i:][:v.depth()]
		if !slices.Contains(position, "") && !slices.Equal(position, codeword[i:][:v.depth()]) {
			distance++
		}
	}
	return distance
}

// erased applies --erasures to a word.
func (v vector) erased(word numbers) numbers {
	var positions []int
	if i := slices.Index(v.Flags, "--erasures"); i >= 0 {
		setting := flags.Setting{Console: console.New(io.Discard)}
		testkit.Must(0, setting.Positions(&positions).Set(v.Flags[i+1]))
	}
	word = slices.Clone(word)
	for _, position := range positions {
		word[position] = ""
	}
	return word
}

func (v vector) check(backend gf.Backend) error {
	var input strings.Builder
	for _, c := range v.Cases {
		input.WriteString(c.Word.join(" ") + "\n")
	}
	out, notes, code := execute(input.String(), append(v.args(), "--backend", string(backend))...)
	if code != 0 || strings.Count(out, "\n") != len(v.Cases) {
		return fmt.Errorf("exit code %d: %s", code, notes)
	}
	answers := json.NewDecoder(strings.NewReader(out))
	for i, c := range v.Cases {
		var got struct {
			printedMatch
			Punctures int
			List      []printedMatch
		}
		if err := answers.Decode(&got); err != nil {
			return err
		}
		if v.Op == "cover" {
			got.List, c.Messages = []printedMatch{got.printedMatch}, []numbers{c.Message}
		}
		right := func(m printedMatch, message numbers) bool {
			return slices.Equal(m.Message, message) && m.Distance == v.distance(v.erased(c.Word), m.Codeword)
		}
		if !slices.EqualFunc(got.List, c.Messages, right) || got.Distance != c.Distance ||
			got.Punctures != c.Punctures {
			return fmt.Errorf("case %d: got %v", i+1, got)
		}
	}
	return nil
}

func TestVectors(t *testing.T) {
	for _, name := range []string{"cover", "erasures", "sage", "johnson", "nearest", "wide", "huge", "joint",
		"constraints", "extensions"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join("..", "..", "..", "..", "testdata", "vectors", name+".jsonl")
			for i, line := range slices.Collect(bytes.Lines(testkit.Must(os.ReadFile(path)))) {
				if name == "extensions" && testing.Short() && i%3 != 0 { // some take minutes under an emulator
					continue
				}
				var v vector
				testkit.Must(0, json.Unmarshal(line, &v))
				for _, backend := range testkit.Backends() {
					if err := v.check(backend); err != nil {
						t.Errorf("line %d, on %s: %v", i+1, backend, err)
					}
				}
			}
		})
	}
}
