package main

import (
	"flag"
	"log"
	"os"

	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
)

func main() {
	name := flag.String("backend", "", "the back end to write")
	table := flag.String("table", "", "the Go file for the kernels' declarations and their table")
	flag.Parse()
	b, ok := backends[*name]
	if !ok {
		log.Fatalf("there is no back end %q", *name)
	}
	// The layout of the argument blocks is read from package kernel, which is in another module.
	if err := os.Chdir("../.."); err != nil {
		log.Fatal(err)
	}
	Package("./internal/field/kernel")
	ConstraintExpr("!purego")

	var sets []set
	for _, k := range b.kinds {
		sets = append(sets, k.emit(b)...)
	}
	var hugeSets []set
	for _, k := range b.huge {
		hugeSets = append(hugeSets, k.emit(b))
	}
	pass.Compile = pass.Concat(mergeChains, b.compile, audit(b), pass.Func(shareBodies))
	Generate()
	if err := writeTable(*table, *name, sets, hugeSets); err != nil {
		log.Fatal(err)
	}
}
