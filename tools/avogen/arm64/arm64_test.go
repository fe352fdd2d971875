package arm64

import (
	"encoding/binary"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"golang.org/x/arch/arm64/arm64asm"
)

func generated(t *testing.T) string {
	text, err := os.ReadFile("../../../gf/asm/neon_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestEachWordIsWhatItsCommentSays(t *testing.T) {
	text := generated(t)
	words := regexp.MustCompile(`WORD +\$0x(\w{8}) // (.*)`).FindAllStringSubmatch(text, -1)
	if len(words) == 0 || len(words) != strings.Count(text, "WORD") {
		t.Fatalf("%d of %d words have a comment", len(words), strings.Count(text, "WORD"))
	}
	for _, word := range words {
		bits, _ := strconv.ParseUint(word[1], 16, 32)
		decoded, err := arm64asm.Decode(binary.LittleEndian.AppendUint32(nil, uint32(bits)))
		if got := arm64asm.GNUSyntax(decoded); err != nil || got != word[2] {
			t.Errorf("%s: the disassembler says %q, %v", word[0], got, err)
		}
	}
}

func TestReservedRegistersAreLeftAlone(t *testing.T) {
	if found := regexp.MustCompile(`\b(R18|R2[7-9]|R30)\b`).FindString(generated(t)); found != "" {
		t.Errorf("a kernel takes %s", found)
	}
}

func TestWhatCannotBeSaidIsRefused(t *testing.T) {
	for want, body := range map[string]func(*build.Context){
		"BSWAPQ has no translation": func(c *build.Context) { c.BSWAPQ(c.GP64()) },
		"follows nothing that sets": func(c *build.Context) {
			x := c.GP64()
			c.MOVQ(operand.U32(1), x)
			c.SHRQ(operand.U8(1), x) // Arm's shifts leave no carry
			c.ADCQ(operand.U8(0), x)
		},
		"more registers": func(c *build.Context) {
			var all []operand.Op
			slot := c.AllocLocal(8)
			for i := range 27 {
				all = append(all, c.GP64())
				c.MOVQ(slot, all[i])
			}
			for _, r := range all {
				c.MOVQ(r, slot)
			}
		},
	} {
		c := build.NewContext()
		c.Function("kernel")
		c.SignatureExpr("func()")
		body(c)
		c.RET()
		file, err := c.Result()
		if err == nil {
			err = Compile.Execute(file)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
