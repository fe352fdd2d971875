package cover_test

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math/big"
	"testing"

	"github.com/rscover/rscover/cover"
	"github.com/rscover/rscover/gf"
	"github.com/rscover/rscover/grs"
	"github.com/rscover/rscover/internal/decoder/searchplan"
	"github.com/rscover/rscover/internal/field/galois"
	"github.com/rscover/rscover/internal/testkit"
)

// A pinned is a task whose answers are promised, and their digest as the command of release 2a6bba6 gives them.
type pinned struct {
	kind   cover.Kind
	seed   uint64
	q      string
	n, k   int
	locked int // the first positions
	words  int
	digest string
}

// The answers of search are the same in every release. No digest here may ever change.
var pinnedSearch = []pinned{
	{"search", 0, "7", 6, 3, 0, 40, "088b6517d78968e9"},
	{"search", 1, "47", 46, 23, 0, 8, "2e18156e37e36c82"},
	{"search", 1, "47", 46, 23, 3, 8, "5997c88f1c672cd2"},
	{"search:300", 2, "16", 15, 7, 0, 40, "58893f34cc516728"},
	{"search:2000", 3, "256", 255, 223, 0, 4, "32a1af9f8b33c58b"},
	{"search:2000", 4, "257", 256, 64, 0, 4, "a03cc517900d4954"},
	{"search:1000", 0, "2187", 100, 30, 0, 4, "9c7df0bab3a7de59"},
	{"search:1000", 5, "65536", 300, 100, 0, 2, "9f85d7f08b9dbef2"},
	{"search:500", 0, "65537", 64, 2, 0, 2, "d2b4dfcbb3c6f88d"},
	{"search:500", 0, "2013265921", 44, 12, 0, 2, "f53c5602a2b6ddae"},
	{"search:300", 0, "18446744073709551557", 30, 10, 0, 2, "e48a437878a09b31"},
	{"search:100", 0, "bn254", 20, 8, 0, 2, "7c62a3e544262b98"},
	{"search:100", 0, "babybear^4", 20, 8, 0, 2, "608af472fe468e27"},
	{"search:0", 0, "47", 46, 23, 0, 4, "ee3452df00151f2d"},
	{"search:60000", 6, "47", 46, 23, 0, 3, "950fce364e09d9f2"},
	{"search:40000", 7, "256", 100, 60, 0, 2, "fd6b9ec7f3d3113f"},
}

// autoDigestsVersion is the version of auto that the digests below belong to. They change together.
const autoDigestsVersion = 3

var pinnedAuto = []pinned{
	{"auto", 0, "7", 6, 3, 0, 40, "7456b3fe4da7bd42"},
	{"auto", 0, "16", 15, 7, 0, 20, "efc7e16a70d32a49"},
	{"auto", 1, "17", 16, 5, 0, 10, "d62c066c110032dd"},
	{"auto", 0, "47", 46, 23, 0, 6, "481b0b90b194ba56"},
	{"auto", 0, "47", 46, 23, 3, 6, "739d23f7f14e7116"},
	{"auto", 0, "47", 46, 5, 0, 6, "b5a672a4f1befd75"},
	{"auto", 2, "64", 63, 12, 0, 4, "0a861574184ea3ba"},
	{"auto", 0, "127", 126, 100, 0, 4, "2b5ff6c1900bdc3b"},
	{"auto", 0, "256", 255, 223, 0, 4, "fe241839ac53846a"},
	{"auto", 0, "256", 255, 223, 3, 4, "d61d6d1cec709887"},
	{"auto", 3, "256", 204, 188, 0, 4, "516e8e20fee1ad58"},
	{"auto", 0, "256", 255, 64, 0, 3, "c2ba2083171da47e"},
	{"auto", 0, "257", 256, 64, 0, 3, "bf684518bad35cfd"},
	{"auto", 0, "257", 256, 128, 0, 3, "ccdb55e74c30b0d7"},
	{"auto", 0, "929", 200, 150, 0, 2, "357f74621529565a"},
	{"auto", 0, "1024", 544, 514, 0, 2, "fb7e14d5173c60c3"},
	{"auto", 0, "2187", 100, 30, 0, 2, "31be7df1f070af39"},
	{"auto", 0, "65536", 300, 100, 0, 2, "c5f6420ef1f016bf"},
	{"auto", 0, "65537", 1024, 256, 0, 1, "1a78fbae9a39670d"},
	{"auto", 0, "65537", 64, 2, 0, 2, "099b0a715bd030ee"},
	{"auto", 0, "2013265921", 44, 12, 0, 2, "f53c5602a2b6ddae"},
	{"auto", 0, "18446744073709551557", 30, 10, 0, 2, "e48a437878a09b31"},
	{"auto", 0, "bn254", 20, 8, 0, 2, "7c62a3e544262b98"},
	{"auto", 0, "babybear^4", 20, 8, 0, 2, "608af472fe468e27"},
	{"auto:100", 0, "256", 255, 223, 0, 4, "9a43d86fb60d813c"},
	{"auto:100", 0, "47", 46, 23, 0, 6, "2e09d4796995a3bf"},
	{"auto:60000", 4, "256", 255, 223, 0, 2, "a71b211f93d78949"},
	{"auto:60000", 5, "257", 256, 64, 0, 2, "87f82e9060ad1c14"},
	{"auto:60000", 6, "47", 46, 23, 0, 2, "6d45aa5510e81e10"},
	{"auto:60000", 7, "32", 31, 21, 0, 4, "f89d4fe1b83080eb"},
	{"auto:60000", 8, "1024", 300, 280, 0, 2, "64994bdc4f88b313"},
}

func TestSearchKeepsItsAnswers(t *testing.T) { checkDigests(t, pinnedSearch) }

func TestAutoKeepsTheAnswersOfItsVersion(t *testing.T) {
	if searchplan.AutoVersion != autoDigestsVersion {
		t.Fatalf("the digests are those of version %d, and auto has version %d", autoDigestsVersion,
			searchplan.AutoVersion)
	}
	checkDigests(t, pinnedAuto)
}

func checkDigests(t *testing.T, tasks []pinned) {
	const shortStride = 5 // a short run may be emulated
	several := []int{2, 3, 16}
	for i, task := range tasks {
		if testing.Short() && i%shortStride != 1 {
			continue
		}
		t.Run(fmt.Sprintf("%s,q=%s,n=%d,k=%d", task.kind, task.q, task.n, task.k), func(t *testing.T) {
			for _, threads := range []int{1, several[i%len(several)]} {
				if got := task.run(t, threads); got != task.digest {
					t.Errorf("%+v on %d threads: the digest is %s", task, threads, got)
				}
			}
		})
	}
}

func (p pinned) field() *gf.Field {
	order, isNumber := new(big.Int).SetString(p.q, 10)
	if isNumber {
		return testkit.Must(gf.NewBig(order))
	}
	return testkit.Sample{Order: galois.Named(p.q), Modulus: galois.NamedModulus(p.q)}.On(gf.Auto)
}

// run returns the first 8 bytes of the SHA-256 of each word's codeword, distance and punctures, in little-endian limbs.
// The symbols are the high 63 bits of Knuth's MMIX generator, modulo q. The generator starts from n.
func (p pinned) run(t *testing.T, threads int) string {
	field, state, digest := p.field(), uint64(p.n), sha256.New()
	var constraints cover.Constraints
	for position := range p.locked {
		constraints.Locked = append(constraints.Locked, position)
	}
	coverer := testkit.Must(cover.New(testkit.Must(grs.New(field, p.n, p.k)), p.kind,
		cover.WithSeed(p.seed), cover.WithConstraints(constraints), cover.WithThreads(threads)))
	for range p.words {
		word := make([]uint64, p.n*field.Limbs())
		for i := range p.n {
			state = state*6364136223846793005 + 1442695040888963407
			word[i*field.Limbs()] = state >> 1 % field.Order()
		}
		r := testkit.Must(coverer.Cover(t.Context(), word))
		numbers := append(r.Codeword, uint64(r.Distance), uint64(r.Punctures))
		digest.Write(testkit.Must(binary.Append(nil, binary.LittleEndian, numbers)))
	}
	return hex.EncodeToString(digest.Sum(nil)[:8])
}
