//go:build peers

// Gao's decoder on NTL's polynomials. The points are those of NTL's own transform.

#include <NTL/lzz_pX.h>
#include <cstdint>

using namespace NTL;

extern "C" void ntl_use(uint64_t p) { zz_p::UserFFTInit(p); }

extern "C" void ntl_encode(uint64_t *word, int log_n, const uint64_t *message, long k) {
	zz_pX f;
	f.SetLength(k);
	for (long i = 0; i < k; i++) f[i].LoopHole() = message[i];
	f.normalize();
	fftRep values;
	TofftRep(values, f, log_n);
	for (long i = 0; i < 1L << log_n; i++) word[i] = values.tbl[0][i];
}

extern "C" int ntl_decode(uint64_t *message, long k, const uint64_t *word, int log_n) {
	const long n = 1L << log_n;
	fftRep values(INIT_SIZE, log_n);
	values.len = n;
	for (long i = 0; i < n; i++) values.tbl[0][i] = word[i];
	zz_pX received, vanishing(INIT_MONO, n), f;
	FromfftRep(received, values, 0, n - 1);
	vanishing -= 1;

	// This leaves the remainder v·f in received, where (u, v) is the second row.
	zz_pXMatrix steps;
	XHalfGCD(steps, vanishing, received, (n - k) / 2 + 1);
	div(f, received, steps(1, 1));
	for (long i = 0; i < k; i++) message[i] = rep(coeff(f, i));
	return deg(f) < k;
}
