// Rscover covers, decodes and encodes words with Reed–Solomon codes, and runs
// experiments on them. "rscover help" lists its commands.
package main

import (
	"os"

	"github.com/rscover/rscover/cmd/rscover/internal/cli"
)

func main() { os.Exit(cli.Main()) }
