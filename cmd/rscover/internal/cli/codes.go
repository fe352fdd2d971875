package cli

import (
	"context"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/internal/code/catalog"
	"github.com/rscover/rscover/internal/support/table"
)

func describe(e catalog.Entry, q *big.Int) table.Row {
	modulus, n, k := table.Null("modulus"), table.Null("n"), table.Null("k")
	if e.Modulus(q) != 0 {
		modulus = table.String("modulus", fmt.Sprintf("%#x", e.Modulus(q)))
	}
	if e.N > 0 {
		n, k = table.Int("n", e.N), table.Int("k", e.K)
	}
	return table.Row{
		table.String("name", e.Name), table.Int("q", q), modulus, n, k, table.String("definition", e.Definition()),
		table.String("use", e.Use),
	}
}

func (a *app) codes() *cobra.Command {
	return &cobra.Command{
		Use:   "codes",
		Short: "List the codes that --code knows by name",
		Long: `Codes lists the names for --code. Give -n and -k where a name leaves them open,
and -q where it has several fields. A smaller -n shortens ccsds, and n-k = 16
picks its second code.`,
		Example: "  rscover decode --code qr -k 16 --radius 6 block.txt",
		Args:    cobra.NoArgs,
		RunE: a.action(func(context.Context, []string) error {
			var rows []table.Row
			for _, e := range catalog.All {
				for _, q := range e.Orders() {
					rows = append(rows, describe(e, q))
				}
			}
			return a.print(rows, true)
		}),
	}
}
