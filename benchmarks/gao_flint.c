//go:build peers

// Gao's decoder on FLINT's polynomials. FLINT 2 has no transform to call, so here is a plain one.

#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>
#include <stdint.h>

// evaluate takes n coefficients to the values at the powers of omega, in bit-reversed order.
static void evaluate(mp_limb_t *a, long n, mp_limb_t omega, nmod_t mod) {
	if (n == 1) return;
	mp_limb_t twiddle = 1;
	for (long i = 0; i < n / 2; i++) {
		const mp_limb_t low = a[i], high = a[i + n / 2];
		a[i] = nmod_add(low, high, mod);
		a[i + n / 2] = nmod_mul(nmod_sub(low, high, mod), twiddle, mod);
		twiddle = nmod_mul(twiddle, omega, mod);
	}
	evaluate(a, n / 2, nmod_mul(omega, omega, mod), mod);
	evaluate(a + n / 2, n / 2, nmod_mul(omega, omega, mod), mod);
}

// interpolate undoes evaluate, given 1/omega, but for a factor of n.
static void interpolate(mp_limb_t *a, long n, mp_limb_t inverse, nmod_t mod) {
	if (n == 1) return;
	interpolate(a, n / 2, nmod_mul(inverse, inverse, mod), mod);
	interpolate(a + n / 2, n / 2, nmod_mul(inverse, inverse, mod), mod);
	mp_limb_t twiddle = 1;
	for (long i = 0; i < n / 2; i++) {
		const mp_limb_t low = a[i], high = nmod_mul(a[i + n / 2], twiddle, mod);
		a[i] = nmod_add(low, high, mod);
		a[i + n / 2] = nmod_sub(low, high, mod);
		twiddle = nmod_mul(twiddle, inverse, mod);
	}
}

void flint_encode(uint64_t *word, long n, uint64_t p, uint64_t omega) {
	nmod_t mod;
	nmod_init(&mod, p);
	evaluate(word, n, omega, mod);
}

int flint_decode(uint64_t *message, long k, const uint64_t *word, long n, uint64_t p, uint64_t omega) {
	enum { RECEIVED, VANISHING, TOP, TOP_RECEIVED, M11, M12, M21, M22, A, B, F, COUNT };
	nmod_poly_t poly[COUNT];
	for (int i = 0; i < COUNT; i++) nmod_poly_init(poly[i], p);

	nmod_poly_struct *received = poly[RECEIVED];
	nmod_poly_fit_length(received, n);
	flint_mpn_copyi(received->coeffs, word, n);
	interpolate(received->coeffs, n, n_invmod(omega, p), received->mod);
	_nmod_poly_set_length(received, n);
	_nmod_poly_normalise(received);
	nmod_poly_scalar_mul_nmod(received, received, n_invmod(n, p));
	nmod_poly_set_coeff_ui(poly[VANISHING], n, 1);

	// Only the top n−k terms decide the steps. M11 locates the errors, and f = received − M21·(x^n−1)/M11.
	nmod_poly_shift_right(poly[TOP], poly[VANISHING], k);
	nmod_poly_shift_right(poly[TOP_RECEIVED], received, k);
	nmod_poly_hgcd(poly[M11], poly[M12], poly[M21], poly[M22], poly[A], poly[B], poly[TOP], poly[TOP_RECEIVED]);
	nmod_poly_shift_left(poly[A], poly[M21], n);
	nmod_poly_sub(poly[A], poly[A], poly[M21]);
	nmod_poly_div(poly[B], poly[A], poly[M11]);
	nmod_poly_sub(poly[F], received, poly[B]);

	for (long i = 0; i < k; i++) message[i] = nmod_poly_get_coeff_ui(poly[F], i);
	const int found = nmod_poly_degree(poly[F]) < k;
	for (int i = 0; i < COUNT; i++) nmod_poly_clear(poly[i]);
	return found;
}
