//go:build peers

// The jobs of algebra.go on FLINT. Each function repeats its job, and returns the length of the result in out.

#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <stdint.h>

static void load(nmod_poly_t poly, uint64_t p, const uint64_t *terms, long count) {
	nmod_poly_init(poly, p);
	for (long i = 0; i < count; i++) nmod_poly_set_coeff_ui(poly, i, terms[i]);
}

static long unload(uint64_t *out, nmod_poly_t poly) {
	const long count = nmod_poly_length(poly);
	for (long i = 0; i < count; i++) out[i] = nmod_poly_get_coeff_ui(poly, i);
	nmod_poly_clear(poly);
	return count;
}

long flint_horner(uint64_t p, uint64_t *out, const uint64_t *f, long terms, const uint64_t *points, long n,
		long calls) {
	nmod_t mod;
	nmod_init(&mod, p);
	while (calls--)
		for (long i = 0; i < n; i++) out[i] = _nmod_poly_evaluate_nmod(f, terms, points[i], mod);
	return n;
}

long flint_evaluate(uint64_t p, uint64_t *out, const uint64_t *f, long terms, const uint64_t *points, long n,
		long calls) {
	nmod_t mod;
	nmod_init(&mod, p);
	while (calls--) _nmod_poly_evaluate_nmod_vec(out, f, terms, points, n, mod);
	return n;
}

long flint_interpolate(uint64_t p, uint64_t *out, const uint64_t *points, const uint64_t *values, long n, long calls) {
	nmod_poly_t f;
	nmod_poly_init(f, p);
	while (calls--) nmod_poly_interpolate_nmod_vec(f, points, values, n);
	return unload(out, f);
}

long flint_gcd(uint64_t p, uint64_t *out, const uint64_t *a, long a_terms, const uint64_t *b, long b_terms,
		long calls) {
	nmod_poly_t x, y, divisor;
	load(x, p, a, a_terms);
	load(y, p, b, b_terms);
	nmod_poly_init(divisor, p);
	while (calls--) nmod_poly_gcd(divisor, x, y);
	nmod_poly_clear(x);
	nmod_poly_clear(y);
	return unload(out, divisor);
}

long flint_rank(uint64_t p, uint64_t *out, const uint64_t *cells, long n, long calls) {
	nmod_mat_t m;
	nmod_mat_init(m, n, n, p);
	for (long i = 0; i < n * n; i++) nmod_mat_entry(m, i / n, i % n) = cells[i];
	while (calls--) out[0] = nmod_mat_rank(m);
	nmod_mat_clear(m);
	return 1;
}

// load_bits adds the polynomial over GF(2) whose coefficients are the bits of v.
static void load_bits(nmod_poly_t poly, uint64_t v) {
	for (int i = 0; i < 64; i++)
		if (v >> i & 1) nmod_poly_set_coeff_ui(poly, i, 1);
}

// flint_roots is in GF(2^m), whose modulus is x^m plus the low terms.
long flint_roots(long m, uint64_t low_terms, uint64_t *out, const uint64_t *f, long terms, long calls) {
	nmod_poly_t modulus;
	nmod_poly_init(modulus, 2);
	load_bits(modulus, low_terms);
	nmod_poly_set_coeff_ui(modulus, m, 1);
	fq_nmod_ctx_t field;
	fq_nmod_ctx_init_modulus(field, modulus, "x");

	fq_nmod_t element;
	fq_nmod_poly_t poly;
	fq_nmod_poly_factor_t factors;
	fq_nmod_init(element, field);
	fq_nmod_poly_init(poly, field);
	fq_nmod_poly_factor_init(factors, field);
	for (long i = 0; i < terms; i++) {
		fq_nmod_zero(element, field);
		load_bits(element, f[i]);
		fq_nmod_poly_set_coeff(poly, i, element, field);
	}
	while (calls--) fq_nmod_poly_roots(factors, poly, 0, field);

	const long count = factors->num;
	for (long i = 0; i < count; i++) {
		fq_nmod_poly_get_coeff(element, factors->poly + i, 0, field);
		out[i] = 0;
		for (long bit = 0; bit < m; bit++) out[i] |= (uint64_t)nmod_poly_get_coeff_ui(element, bit) << bit;
	}
	fq_nmod_poly_factor_clear(factors, field);
	fq_nmod_poly_clear(poly, field);
	fq_nmod_clear(element, field);
	fq_nmod_ctx_clear(field);
	nmod_poly_clear(modulus);
	return count;
}
