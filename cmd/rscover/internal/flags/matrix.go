package flags

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/rscover/rscover/cmd/rscover/internal/console"
	"github.com/rscover/rscover/cmd/rscover/internal/words"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
)

// matrixFamily is --matrix, which has one code. It supplies k, unless that is given.
func (c *Code) matrixFamily(ctx context.Context, field *gf.Field) (Family, error) {
	rows, err := console.Interruptible(ctx, func() ([][]uint64, error) { return c.readMatrix(field) })
	if err != nil {
		return Family{}, fmt.Errorf("%w: --matrix: %w", grs.ErrParameter, err)
	}
	code, err := grs.NewFromMatrix(ctx, field, rows)
	if err != nil {
		return Family{}, err
	}
	if len(c.K) == 0 {
		c.K = []uint64{uint64(code.K())}
	}
	return Family{Field: field, Length: code.N(), Code: func(n, k int) (*grs.Code, error) {
		if n != code.N() || k != code.K() {
			return nil, Usage(fmt.Sprintf("--matrix gives a code of the size [%d,%d], not [%d,%d]", code.N(),
				code.K(), n, k))
		}
		return code, nil
	}}, nil
}

// readMatrix allows the @ that the files of other flags have.
func (c *Code) readMatrix(field *gf.Field) ([][]uint64, error) {
	path := strings.TrimPrefix(c.matrix, "@")
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	rows, err := words.ReadRows(file, c.listFormat(field, path))
	return rows, words.Located(path, err)
}
