package cli

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/klauspost/cpuid/v2"
	"github.com/spf13/cobra"

	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/internal/field/lane"
	"github.com/rscover/rscover/internal/support/table"
)

// release is set by "make dist".
var release string

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && release == "" {
		return info.Main.Version
	}
	return release
}

func (a *app) info() *cobra.Command {
	return &cobra.Command{
		Use:     "info",
		Short:   "Show the version, the CPU and the back end in use",
		Example: "  rscover info --format jsonl",
		Args:    cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			field, err := gf.New(256, gf.WithBackend(a.Backend))
			if err != nil {
				return err
			}
			row := table.Row{
				table.String("version", version()),
				table.String("go", runtime.Version()),
				table.String("platform", runtime.GOOS+"/"+runtime.GOARCH),
				table.String("cpu", strings.Join(strings.Fields(cpuid.CPU.BrandName), " ")),
				table.Int("threads", a.threads),
				table.String("backend", string(field.Backend())),
				table.String("features", strings.Join(lane.Of(field).Backend().Features(), " ")),
			}
			if a.format != table.Text {
				return a.print([]table.Row{row}, true)
			}
			_, err = fmt.Fprint(a.stdout, row.Upright())
			return err
		}),
	}
}
