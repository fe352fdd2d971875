//go:build peers

// Gao's decoder on NTL's zz_pE, on a subgroup of the prime field. Symbols are their digits.

#include <NTL/lzz_pEX.h>
#include <array>
#include <cstdint>

using namespace NTL;

namespace {

using Matrix = std::array<zz_pEX, 4>;

void apply(const Matrix &m, zz_pEX &a, zz_pEX &b) {
	zz_pEX first = m[0] * a + m[1] * b;
	b = m[2] * a + m[3] * b;
	swap(a, first);
}

void step(Matrix &m, zz_pEX &a, zz_pEX &b) {
	zz_pEX quotient;
	DivRem(quotient, a, a, b);
	swap(a, b);
	for (int j = 0; j < 2; j++) {
		m[j] -= quotient * m[2 + j];
		swap(m[j], m[2 + j]);
	}
}

// NTL keeps its half-GCD over zz_pE to itself. This one takes Euclid's steps while the degree falls by at most drop.
Matrix steps(zz_pEX a, zz_pEX b, long drop) {
	const long unused = std::max(0L, deg(a) - 2 * drop), least = deg(a) - unused - drop;
	a >>= unused;
	b >>= unused;
	Matrix m{zz_pEX(1), zz_pEX(), zz_pEX(), zz_pEX(1)};
	if (drop <= 16 || IsZero(b) || deg(b) < least) {
		while (!IsZero(b) && deg(b) >= least) step(m, a, b);
		return m;
	}
	m = steps(a, b, drop / 2);
	apply(m, a, b);
	if (IsZero(b) || deg(b) < least) return m;
	step(m, a, b);
	const Matrix rest = steps(a, b, deg(a) - least);
	for (int j = 0; j < 2; j++) apply(rest, m[j], m[2 + j]);
	return m;
}

} // namespace

// The modulus is x^m − constant.
extern "C" void ntl_use_extension(uint64_t p, long m, long constant) {
	zz_p::UserFFTInit(p);
	zz_pE::init(zz_pX(INIT_MONO, m) - constant);
}

// The points are those of NTL's own transform, which interpolates each digit.
extern "C" void ntl_decode_extension(uint64_t *message, long k, const uint64_t *word, int log_n) {
	const long n = 1L << log_n, m = zz_pE::degree();
	zz_pEX received(INIT_SIZE, n), vanishing(INIT_MONO, n);
	received.SetLength(n);
	fftRep values(INIT_SIZE, log_n);
	for (long d = m - 1; d >= 0; d--) {
		zz_pX digits;
		values.len = n;
		for (long i = 0; i < n; i++) values.tbl[0][i] = word[i * m + d];
		FromfftRep(digits, values, 0, n - 1);
		for (long i = 0; i < n; i++) SetCoeff(received[i].LoopHole(), d, coeff(digits, i));
	}
	received.normalize();
	vanishing -= 1;
	const Matrix euclid = steps(vanishing, received, (n - k) / 2);
	const zz_pEX f = (euclid[2] * vanishing + euclid[3] * received) / euclid[3];
	for (long i = 0; i < k * m; i++) message[i] = rep(coeff(rep(coeff(f, i / m)), i % m));
}
