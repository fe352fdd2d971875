package galois

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A namedField is one that proof systems call by a name.
type namedField struct {
	name, order string
	primitive   int64 // the smallest primitive element, as q−1 may be too hard to factor
}

var namedFields = []namedField{
	{"bls12-381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001", 7},
	{"bn254", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001", 5},
	{"goldilocks", "0xffffffff00000001", 7},
	{"babybear", "0x78000001", 31},
	{"koalabear", "0x7f000001", 3},
	{"mersenne31", "0x7fffffff", 7},
}

func (f namedField) bigOrder() *big.Int {
	q, _ := new(big.Int).SetString(f.order, 0)
	return q
}

// A namedExtension is one of Plonky3's, whose modulus is x^degree − constant.
type namedExtension struct {
	base             string
	degree, constant int64
}

var namedExtensions = []namedExtension{
	{"babybear", 4, 11}, {"babybear", 5, 2}, {"babybear", 8, 11}, {"koalabear", 4, 3}, {"koalabear", 8, 3},
	{"goldilocks", 2, 7},
}

func (e namedExtension) name() string { return fmt.Sprintf("%s^%d", e.base, e.degree) }

// NamedModulus returns the modulus of the extension with a name, in any letter case; or nil.
func NamedModulus(name string) *big.Int {
	for _, e := range namedExtensions {
		if strings.EqualFold(e.name(), name) {
			modulus := new(big.Int).Add(Named(name), Named(e.base))
			return modulus.Sub(modulus, big.NewInt(e.constant))
		}
	}
	return nil
}

// Named returns the order of the field with a name, in any letter case; or nil. The name may end in an exponent below
// 256, as in "babybear^4".
func Named(name string) *big.Int {
	if base, exponent, isPower := strings.Cut(name, "^"); isPower {
		m, err := strconv.ParseUint(exponent, 10, 8)
		if p := Named(base); p != nil && err == nil {
			return p.Exp(p, new(big.Int).SetUint64(m), nil)
		}
	}
	for _, f := range namedFields {
		if strings.EqualFold(f.name, name) {
			return f.bigOrder()
		}
	}
	return nil
}

// Names lists the named prime fields, and then the named extensions.
func Names() (names []string) {
	for _, f := range namedFields {
		names = append(names, f.name)
	}
	for _, e := range namedExtensions {
		names = append(names, e.name())
	}
	return names
}

// knownPrimitive returns the smallest primitive element of a named prime field, and 0 for any other.
func knownPrimitive(q *big.Int) int64 {
	for _, f := range namedFields {
		if f.bigOrder().Cmp(q) == 0 {
			return f.primitive
		}
	}
	return 0
}
