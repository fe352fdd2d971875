package cli

import (
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rscover/rscover/cmd/rscover/internal/flags"
	"github.com/rscover/rscover/cmd/rscover/internal/pipeline"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
)

// This file is --files-from, for more names than a command line holds.

// maxNamesBytes bounds that file: 256 bytes for each of the most shards that a code has.
const maxNamesBytes = 256 << 20

// defineFileNames has a command take files as its operands, or from a list. The function returns them.
func (a *app) defineFileNames(command *cobra.Command) func(operands []string) ([]string, error) {
	const flag = "files-from"
	path := command.Flags().String(flag, "", "take the files' names from this `FILE`: one a line, or parted by NUL")
	command.Args = func(command *cobra.Command, operands []string) error {
		switch {
		case !command.Flags().Changed(flag):
			return cobra.MinimumNArgs(1)(command, operands)
		case len(operands) > 0:
			return errors.New("--files-from names all the files, so none may follow")
		}
		return nil
	}
	return func(operands []string) ([]string, error) {
		if len(operands) > 0 {
			return operands, nil
		}
		return a.readFileNames(*path)
	}
}

func (a *app) readFileNames(path string) ([]string, error) {
	in, err := pipeline.Open(path, a.stdin)
	if err != nil {
		return nil, flags.Usage("--files-from: " + err.Error())
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, maxNamesBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > maxNamesBytes:
		return nil, flags.Usage("--files-from may have at most 256 MiB")
	}
	text, separators := string(data), "\x00"
	if strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") { // as PowerShell writes
		data, _ = io.ReadAll(words.Decoded(strings.NewReader(text))) // what is malformed becomes U+FFFD
		text = string(data)
	}
	if !strings.Contains(text, separators) {
		text, separators = strings.TrimPrefix(text, "\ufeff"), "\r\n"
	}
	names := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(separators, c) })
	if len(names) == 0 {
		return nil, flags.Usage("--files-from names no file")
	}
	return names, nil
}
