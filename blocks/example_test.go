package blocks_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"strings"

	"github.com/klauspost/reedsolomon"

	"github.com/rscover/rscover/blocks"
	"github.com/rscover/rscover/grs"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// An erasure coder can rebuild a shard that it knows to be gone. Here one is gone, and two more are silently wrong.
func ExampleShardSet_Mend() {
	noise := rand.NewChaCha8([32]byte{})
	data := make([]byte, 100_000)
	noise.Read(data)
	coder := must(reedsolomon.New(10, 4))
	shards := must(coder.Split(bytes.Clone(data)))
	if err := coder.Encode(shards); err != nil {
		log.Fatal(err)
	}
	shards[2] = nil
	noise.Read(shards[5])
	noise.Read(shards[11])

	set := must(blocks.NewShardSet(must(grs.NewNamed("klauspost", 0, 14, 10))))
	report := must(set.Mend(context.Background(), shards))
	if report.Lost > 0 { // which is no error
		log.Fatal("these bytes are past mending: ", report.Hopeless)
	}
	for position, shard := range report.Shards {
		if shard.State != blocks.Whole {
			fmt.Println("shard", position, "was", shard.State)
		}
	}
	fmt.Println(must(coder.Verify(shards)), bytes.Equal(bytes.Join(shards[:10], nil), data))
	// Output:
	// shard 2 was missing
	// shard 5 was damaged
	// shard 11 was damaged
	// true true
}

// Any k shards are enough. Reconstruct trusts them, as an erasure coder does.
func ExampleShardSet_Reconstruct() {
	set := must(blocks.NewShardSet(must(grs.NewNamed("klauspost", 0, 5, 3))))
	shards := [][]byte{[]byte("any "), []byte("3 of"), []byte(" 5 !"), make([]byte, 4), make([]byte, 4)}
	if err := set.Encode(shards); err != nil {
		log.Fatal(err)
	}
	shards[0], shards[2] = nil, nil
	if err := set.Reconstruct(context.Background(), shards); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", bytes.Join(shards[:3], nil))
	// Output: any 3 of 5 !
}

func ExampleCodec() {
	ctx := context.Background()
	code := must(grs.NewNamed("dvb", 0, 0, 0))
	codec := must(blocks.New(code, blocks.WithInterleave(2), blocks.WithShortLast(), blocks.WithDataOnly()))

	var coded, mended bytes.Buffer
	if err := codec.Encode(ctx, &coded, strings.NewReader("A burst of 16 bytes is no loss.")); err != nil {
		log.Fatal(err)
	}
	copy(coded.Bytes(), "################")
	tally := must(codec.Decode(ctx, &mended, &coded))
	fmt.Println(mended.String(), tally.Mended)
	// Output: A burst of 16 bytes is no loss. 1
}
