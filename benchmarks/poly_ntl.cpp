//go:build peers

// NTL's product, quotient and greatest common divisor, modulo a prime that has transforms, and over GF(2^16).

#include <NTL/GF2EX.h>
#include <NTL/lzz_pX.h>
#include <cstdint>

using namespace NTL;

namespace {

void read(zz_p &c, uint64_t symbol) { c = symbol; }
uint64_t written(const zz_p &c) { return rep(c); }

GF2X from_bits(uint64_t bits) { return GF2XFromBytes(reinterpret_cast<unsigned char *>(&bits), sizeof bits); }
void read(GF2E &c, uint64_t symbol) { conv(c, from_bits(symbol)); }
uint64_t written(const GF2E &c) { return IsZero(c) ? 0 : rep(c).xrep[0]; }

template <class Polynomial> Polynomial load(const uint64_t *symbols, long terms) {
	Polynomial p;
	p.SetLength(terms);
	for (long i = 0; i < terms; i++) read(p[i], symbols[i]);
	p.normalize();
	return p;
}

template <class Polynomial>
long run(char job, uint64_t *out, const uint64_t *a, long a_terms, const uint64_t *b, long b_terms, long calls) {
	Polynomial x = load<Polynomial>(a, a_terms), y = load<Polynomial>(b, b_terms), result, remainder;
	for (long i = 0; i < calls; i++) {
		if (job == 'p') mul(result, x, y);
		if (job == 'q') DivRem(result, remainder, x, y);
		if (job == 'g') GCD(result, x, y);
	}
	for (long i = 0; i <= deg(result); i++) out[i] = written(result[i]);
	return deg(result) + 1;
}

} // namespace

// The job is the first letter of its name. It returns the terms of the result.
extern "C" long ntl_poly(uint64_t q, uint64_t modulus, char job, uint64_t *out, const uint64_t *a, long a_terms,
	const uint64_t *b, long b_terms, long calls) {
	if (modulus != 0) {
		GF2E::init(from_bits(modulus));
		return run<GF2EX>(job, out, a, a_terms, b, b_terms, calls);
	}
	static thread_local uint64_t known;
	static thread_local zz_pContext context;
	if (known != q) context = zz_pContext(INIT_USER_FFT, known = q);
	context.restore();
	return run<zz_pX>(job, out, a, a_terms, b, b_terms, calls);
}
