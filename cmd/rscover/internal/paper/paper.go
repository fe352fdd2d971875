package paper

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rscover/rscover/cmd/rscover/internal/figure"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/support/atomicfile"
	"github.com/rscover/rscover/internal/support/table"
)

// A Run holds the settings of one report.
type Run struct {
	Dir     string
	Trials  int64
	Seed    uint64
	Backend gf.Backend
	Threads int
	MaxWork float64

	Stage    func(name string) // called before each experiment
	Progress func(done, total int64)
}

const title = "# Covering with Reed–Solomon codes: the paper, recomputed\n"

const reportName = "README.md"

// fileNames lists all that a report writes.
var fileNames = []string{
	reportName, "table1.csv", "figure1.csv", "figure1.png", "figure2.csv", "figure2.png", "figure2-coverage.png",
	"figure3.csv", "figure3-q7.png", "figure3-q11.png", "conjecture.csv", "conjecture-bw.png", "conjecture-gs.png",
	"conjecture-gs-small.png", "conjecture-long.csv", "conjecture-long.png", "large-q.csv", "large-q.png",
	"quantize-n16.csv", "quantize-n16.png", "quantize-n46.csv", "quantize-n46.png",
}

// A report gathers its files in memory, so that a run that fails replaces nothing.
type report struct {
	Run
	text    bytes.Buffer
	files   map[string][]byte
	figures map[string]*figure.Figure
}

// Write computes everything, and returns the path of the report.
func (run Run) Write(ctx context.Context) (string, error) {
	path := filepath.Join(run.Dir, reportName)
	if old, err := os.ReadFile(path); err == nil && !bytes.HasPrefix(old, []byte(title)) {
		return "", fmt.Errorf("%w: %s is not an earlier report, and would be replaced; choose another folder",
			grs.ErrParameter, path)
	}
	if err := run.checkFolder(); err != nil {
		return "", err
	}
	r := &report{Run: run, files: map[string][]byte{}, figures: map[string]*figure.Figure{}}
	r.text.WriteString(title)
	r.say(fmt.Sprintf("The paper is Riasat and Mahdavifar, \"Efficient Covering Using Reed–Solomon Codes\" "+
		"(arXiv 2502.01984).\n"+
		"This page was written by `rscover paper --trials %d --seed %d`. Error bars and ± are one standard error.",
		run.Trials, run.Seed))
	for _, section := range []func(context.Context) error{
		r.smallCodes, r.coverage, r.conjecture, r.longCodes, r.largeFields, r.quantization,
	} {
		if err := section(ctx); err != nil {
			return "", err
		}
	}
	files := map[string][]byte{}
	r.files[reportName] = r.text.Bytes()
	for name, data := range r.files {
		files[filepath.Join(run.Dir, name)] = data
	}
	for name, f := range r.figures {
		data, err := f.Render("png")
		if err != nil {
			return "", err
		}
		files[filepath.Join(run.Dir, name)] = data
	}
	return path, atomicfile.WriteAll(files)
}

// checkFolder finds out before the work whether each file of the report can be written.
func (run Run) checkFolder() error {
	if err := os.MkdirAll(run.Dir, 0o777); err != nil {
		return err
	}
	for _, name := range fileNames {
		if err := atomicfile.Check(filepath.Join(run.Dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// say, tabulate, show and attach add a paragraph, a table, a figure and a CSV file to the report.

func (r *report) say(paragraph string) { r.text.WriteString("\n" + paragraph + "\n") }

func (r *report) tabulate(rows []table.Row) {
	r.text.WriteString("\n")
	r.text.Write(table.Render(table.Markdown, rows, true))
}

func (r *report) show(name string, f *figure.Figure) {
	r.figures[name+".png"] = f
	r.say(fmt.Sprintf("![%s](%s.png)", f.Title, name))
}

func (r *report) attach(name string, data []byte) {
	r.files[name+".csv"] = data
	r.say(fmt.Sprintf("Data: [%s.csv](%[1]s.csv).", name))
}

func (r *report) attachRows(name string, rows []experiment.Row) error {
	var data bytes.Buffer
	err := experiment.Write(&data, string(table.CSV), rows)
	r.attach(name, data.Bytes())
	return err
}

// simulate runs the default codes of length n over GF(q), for k from first to last.
func (r *report) simulate(
	ctx context.Context, q uint64, n, first, last int, words experiment.Option, kinds ...cover.Kind,
) ([]experiment.Row, error) {
	if first > last {
		return nil, nil
	}
	r.Stage(fmt.Sprintf("q = %d, n = %d, k = %d..%d", q, n, first, last))
	field, err := gf.New(q, gf.WithBackend(r.Backend))
	if err != nil {
		return nil, err
	}
	codes := make([]*grs.Code, last-first+1)
	for i := range codes {
		codes[i], err = grs.New(field, n, first+i)
		if err != nil {
			return nil, err
		}
	}
	e, err := experiment.New(codes, kinds, words, experiment.WithSeed(r.Seed), experiment.WithThreads(r.Threads),
		experiment.WithMaxWork(r.MaxWork), experiment.WithProgress(r.Progress))
	if err != nil {
		return nil, err
	}
	return e.Run(ctx)
}

// estimate prints a mean with its standard error.
func estimate(row experiment.Row, h experiment.Histogram, decimals int) string {
	if row.Exact {
		return fmt.Sprintf("%.6f (exact)", h.Mean())
	}
	return fmt.Sprintf("%.*f ± %.*f", decimals, h.Mean(), decimals, row.StdErr(h))
}
