//go:build peers

// Gao's decoder on NTL's polynomials over a huge prime field, on a subgroup, and over GF(2^128), at any points.
// All that depends only on the code is computed once. Symbols are little-endian bytes.

#include <NTL/GF2EX.h>
#include <NTL/ZZ_pX.h>
#include <vector>

using namespace NTL;

namespace {

long size; // of a symbol

ZZ_p prime_symbol(const unsigned char *bytes) { return conv<ZZ_p>(ZZFromBytes(bytes, size)); }
GF2E binary_symbol(const unsigned char *bytes) { return conv<GF2E>(GF2XFromBytes(bytes, size)); }

vec_ZZ_p inverse_roots;

// interpolate is a radix-2 transform. It leaves n times the coefficients.
void interpolate(ZZ_p *out, const ZZ_p *values, long n, long step) {
	if (n == 1) {
		out[0] = values[0];
		return;
	}
	interpolate(out, values, n / 2, 2 * step);
	interpolate(out + n / 2, values + step, n / 2, 2 * step);
	ZZ_p odd;
	for (long i = 0; i < n / 2; i++) {
		mul(odd, out[n / 2 + i], inverse_roots[i * step]);
		sub(out[n / 2 + i], out[i], odd);
		add(out[i], out[i], odd);
	}
}

// Node i of the tree vanishes on the points of nodes 2i and 2i+1, and the leaves start at n.
std::vector<GF2EX> tree;
vec_GF2E weights;

GF2EX combine(const vec_GF2E &values, long node) {
	const long n = values.length();
	if (node >= n) return conv<GF2EX>(values[node - n] * weights[node - n]);
	return combine(values, 2 * node) * tree[2 * node + 1] + combine(values, 2 * node + 1) * tree[2 * node];
}

} // namespace

extern "C" void ntl_use_prime(const unsigned char *p, const unsigned char *points, long n, long bytes) {
	size = bytes;
	ZZ_p::init(ZZFromBytes(p, size));
	inverse_roots.kill();
	inverse_roots.SetLength(n);
	for (long i = 0; i < n; i++) inverse_roots[i] = prime_symbol(points + (n - i) % n * size);
}

extern "C" int ntl_decode_prime(unsigned char *message, long k, const unsigned char *word, long n) {
	vec_ZZ_p values(INIT_SIZE, n);
	for (long i = 0; i < n; i++) values[i] = prime_symbol(word + i * size);
	ZZ_pX received, vanishing(INIT_MONO, n), f;
	received.SetLength(n);
	interpolate(received.rep.elts(), values.elts(), n, 1);
	received.normalize();
	vanishing -= 1;

	// This leaves the remainder v·f in received, where (u, v) is the second row.
	ZZ_pXMatrix steps;
	XHalfGCD(steps, vanishing, received, (n - k) / 2 + 1);
	div(f, received, steps(1, 1));
	f /= n;
	for (long i = 0; i < k; i++) BytesFromZZ(message + i * size, rep(coeff(f, i)), size);
	return deg(f) < k;
}

extern "C" void ntl_use_binary(const unsigned char *modulus, const unsigned char *points, long n, long bytes) {
	size = bytes;
	GF2E::init(GF2XFromBytes(modulus, size + 1));
	tree.assign(2 * n, GF2EX());
	for (long i = 0; i < n; i++) tree[n + i] = GF2EX(INIT_MONO, 1) + binary_symbol(points + i * size);
	for (long i = n - 1; i > 0; i--) tree[i] = tree[2 * i] * tree[2 * i + 1];
	const GF2EX slope = diff(tree[1]);
	weights.SetLength(n);
	for (long i = 0; i < n; i++) weights[i] = inv(eval(slope, binary_symbol(points + i * size)));
}

// NTL keeps its half-GCD over GF(2^m) to itself, so this takes Euclid's steps one by one.
extern "C" int ntl_decode_binary(unsigned char *message, long k, const unsigned char *word, long n) {
	vec_GF2E values(INIT_SIZE, n);
	for (long i = 0; i < n; i++) values[i] = binary_symbol(word + i * size);
	GF2EX before = tree[1], remainder = combine(values, 1), v_before, v(1), quotient, f;
	while (2 * deg(remainder) >= n + k) {
		DivRem(quotient, before, before, remainder);
		v_before += quotient * v;
		swap(before, remainder);
		swap(v_before, v);
	}
	div(f, remainder, v);
	for (long i = 0; i < k; i++) BytesFromGF2X(message + i * size, rep(coeff(f, i)), size);
	return deg(f) < k;
}
