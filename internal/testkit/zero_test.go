package testkit_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/bounds"
	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/cover/covertest"
	"github.com/rscover/rscover/decode"
	"github.com/rscover/rscover/experiment"
	"github.com/rscover/rscover/factor"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/testkit"
	"github.com/rscover/rscover/interp"
	"github.com/rscover/rscover/poly"
)

// exported holds every exported function of the public packages but
// the options, and the zero value of every type that has methods.
var exported = map[string]map[string]any{
	"gf": {
		"New": gf.New, "NewBig": gf.NewBig, "NewNamed": gf.NewNamed,
		"Field": new(gf.Field), "Vector": new(gf.Vector), "Matrix": new(gf.Matrix),
	},
	"grs": {
		"New":           grs.New,
		"NewCyclic":     grs.NewCyclic,
		"NewNamed":      grs.NewNamed,
		"NewFromMatrix": grs.NewFromMatrix,
		"Subgroup":      grs.Subgroup,
		"Coset":         grs.Coset,
		"Code":          new(grs.Code), "Domain": new(grs.Domain),
	},
	"interp": {
		"Least":          interp.Least,
		"LeastBig":       interp.LeastBig,
		"NewIncremental": interp.NewIncremental,
		"Incremental":    new(interp.Incremental),
	},
	"factor": {"Roots": factor.Roots},
	"poly": {
		"Mul": poly.Mul, "DivMod": poly.DivMod, "GCD": poly.GCD, "PartialGCD": poly.PartialGCD,
		"Evaluate": poly.Evaluate, "Interpolate": poly.Interpolate, "Roots": poly.Roots,
		"AppendMul": poly.AppendMul, "AppendDivMod": poly.AppendDivMod, "AppendGCD": poly.AppendGCD,
		"AppendPartialGCD": poly.AppendPartialGCD, "AppendEvaluate": poly.AppendEvaluate,
		"AppendInterpolate": poly.AppendInterpolate, "AppendRoots": poly.AppendRoots,
		"NewPoints": poly.NewPoints, "Points": new(poly.Points),
	},
	"decode": {
		"NewLine": decode.NewLine, "Line": new(decode.Line),
		"New": decode.New, "NewNearest": decode.NewNearest, "UniqueRadius": decode.UniqueRadius,
		"JohnsonRadius": decode.JohnsonRadius, "MultiplicityRadius": decode.MultiplicityRadius,
		"Parameters": decode.Parameters, "Decoder": new(decode.Decoder), "Nearest": new(decode.Nearest),
		"NewSetDecoder": decode.NewSetDecoder, "SetDecoder": new(decode.SetDecoder),
	},
	"cover": {
		"New": cover.New, "NewSoftDecoder": cover.NewSoftDecoder, "NewQuantizer": cover.NewQuantizer,
		"Algorithm1": cover.Algorithm1, "Algorithm2": cover.Algorithm2, "ListDecoder": cover.ListDecoder,
		"Coverer": new(cover.Coverer), "SoftDecoder": new(cover.SoftDecoder), "Quantizer": new(cover.Quantizer),
		"NewSetCoverer": cover.NewSetCoverer, "SetCoverer": new(cover.SetCoverer),
	},
	"blocks": {
		"New": blocks.New, "NewShardSet": blocks.NewShardSet,
		"Codec": new(blocks.Codec), "ShardSet": new(blocks.ShardSet), "BlockError": new(blocks.BlockError),
	},
	"cover/covertest": {"Check": covertest.Check, "Benchmark": covertest.Benchmark},
	"bounds": {"New": bounds.New, "TauMax": bounds.TauMax, "Estimate": bounds.Estimate,
		"MeanPunctures": bounds.MeanPunctures, "RandomCodeMean": bounds.RandomCodeMean,
		"CheckEstimate": bounds.CheckEstimate, "Code": new(bounds.Code)},
	"experiment": {
		"New": experiment.New, "AppendWord": experiment.AppendWord, "Write": experiment.Write,
		"Merge":          experiment.Merge,
		"MergeWithNotes": experiment.MergeWithNotes, "Experiment": new(experiment.Experiment),
		"Row": new(experiment.Row), "Histogram": new(experiment.Histogram),
	},
}

func TestNothingPanicsOnZeroValues(t *testing.T) {
	for folder, names := range exported {
		for name, thing := range names {
			value := reflect.ValueOf(thing)
			if value.Kind() == reflect.Func {
				callWithZeros(t, folder+"."+name, value)
			}
			for method, bound := range value.Methods() {
				callWithZeros(t, folder+"."+name+"."+method.Name, bound)
			}
		}
	}
}

// callWithZeros tries every mix of each parameter's candidates.
func callWithZeros(t *testing.T, name string, f reflect.Value, given ...reflect.Value) {
	if len(given) < f.Type().NumIn() {
		for _, argument := range candidates(f.Type().In(len(given))) {
			callWithZeros(t, name, f, append(slices.Clip(given), argument)...)
		}
		return
	}
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%s panics: %v", name, cause)
		}
	}()
	if f.Type().IsVariadic() {
		f.CallSlice(given)
	} else {
		f.Call(given)
	}
}

// valid holds values that get a call past its first checks.
var valid = []any{
	1, int64(1), uint64(7), "csv",
	cover.BW, testkit.Field(7, gf.Auto), testkit.New(7, 1, 1, gf.Auto).Code, cover.ListDecoder(),
	decode.UniqueRadius, new(bytes.Buffer), []cover.Kind{cover.BW}, []experiment.Option{experiment.WithTrials(1)},
}

func candidates(of reflect.Type) []reflect.Value {
	if of == reflect.TypeFor[context.Context]() {
		return []reflect.Value{reflect.ValueOf(context.Background())}
	}
	all := []reflect.Value{reflect.Zero(of)}
	switch of.Kind() {
	case reflect.Pointer:
		all = append(all, reflect.New(of.Elem()))
	case reflect.Slice:
		for _, element := range candidates(of.Elem()) {
			all = append(all, reflect.Append(reflect.Zero(of), element))
		}
	}
	for _, value := range valid {
		if reflect.TypeOf(value).AssignableTo(of) {
			all = append(all, reflect.ValueOf(value))
		}
	}
	return all
}

var declaration = regexp.MustCompile(`(?m)^func (?:([A-Z]\w*)\(|\(\w+ \*?([A-Z]\w*)\) [A-Z])`)

func TestThatListIsWhole(t *testing.T) {
	for folder, names := range exported {
		for _, path := range testkit.Must(filepath.Glob(filepath.Join("../..", folder, "*.go"))) {
			for _, m := range declaration.FindAllStringSubmatch(string(testkit.Must(os.ReadFile(path))), -1) {
				name := m[1] + m[2]
				if names[name] == nil && !strings.HasPrefix(name, "With") && !strings.HasSuffix(path, "_test.go") {
					t.Errorf("%s.%s is not tried on zero values", folder, name)
				}
			}
		}
	}
}
