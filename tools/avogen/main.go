// Avogen writes all of rscover's assembly. Run it through "make generate".
//
// Each kernel is written once, against the arithmetic interface; binary.go
// and prime.go supply the instructions for each kind of lane.
package main

import (
	"log"
	"os"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
)

var kinds = []kind{
	{name: "Binary8", lane: 1, registers: 1, expansion: 2, nodes: 8, tile: 4, strands: single, load: newBinary8},
	{name: "Binary16", lane: 2, registers: 2, expansion: 2, nodes: 16, tile: 2, strands: single, load: newBinary16},
	{name: "Prime8", lane: 1, registers: 1, expansion: 2, nodes: 1, tile: 4, strands: single, load: newPrime8, montgomery: true},
	{name: "Prime16Small", lane: 2, registers: 1, expansion: 1, nodes: 1, tile: 4, strands: strands{4, 4, 3}, load: newPrime16Small, montgomery: true},
	{name: "Prime16", lane: 2, registers: 1, expansion: 1, nodes: 1, tile: 4, strands: strands{4, 4, 3}, load: newPrime16, montgomery: true},
	{name: "Prime32Small", lane: 4, registers: 1, expansion: 1, nodes: 1, tile: 4, strands: strands{4, 4, 3}, load: newPrime32Small},
	{name: "Prime32", lane: 4, registers: 1, expansion: 1, nodes: 1, tile: 4, strands: strands{4, 2, 3}, load: newPrime32, montgomery: true},
	{name: "Prime32Wide", lane: 4, registers: 1, expansion: 1, nodes: 1, tile: 2, strands: strands{2, 2, 2}, load: newPrime32Wide, montgomery: true},
}

func main() {
	// The layout of the argument blocks is read from the target package, which
	// is in another module.
	if err := os.Chdir("../../internal/asm"); err != nil {
		log.Fatal(err)
	}
	Package(".")
	ConstraintExpr("!purego")

	for _, k := range kinds {
		k.mulAdd()
		k.scale()
		k.addConst()
		k.mul()
		k.combine()
		k.pivot()
		k.replay()
	}
	for _, w := range []width{1, 2, 4} {
		w.matches()
		w.zeros()
		w.narrow()
		w.widen()
	}
	carrylessKernels()
	pass.Compile = pass.Concat(weave, pass.Compile)
	Generate()
}
