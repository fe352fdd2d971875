/* The Reed–Solomon functions of libfec's fec.h, on rscover. Where libfec would return a word that is no codeword, or
 * read past its tables, a decoder here returns -1 and leaves the data alone. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rscover.h>

enum {
	MOST_BITS = 30,
	ON_STACK = 1024, /* symbols in the longest word that needs no malloc */
	CCSDS_LENGTH = 255,
	CCSDS_CHECKS = 32,
	CCSDS_STEP = 11
};

/* The full code has `pad` more symbols in front, which are zeros that are not sent. Positions leave them out. */
struct rs {
	rscover_code code;
	size_t n, k, pad;
	uint64_t step;
};

static size_t full_length(const struct rs *rs) { return rs->n + rs->pad; }

/* libfec's roots are powers of x, so x must generate the field. It is then the least element that does. */
static int x_is_primitive(int bits, unsigned modulus) {
	unsigned power = 1, order = 0, most = (1u << bits) - 1;
	do {
		power <<= 1;
		if (power > most) power ^= modulus;
	} while (++order < most && power != 1);
	return order == most && power == 1;
}

static struct rs *init(int bits, int gfpoly, int fcr, int prim, int nroots, int pad) {
	if (bits < 1 || bits > MOST_BITS) return NULL;
	const int length = (1 << bits) - 1;
	const unsigned modulus = ((unsigned)gfpoly & length) | 1u << bits;
	if (fcr < 0 || fcr > length || prim <= 0 || prim > length || nroots < 0 || pad < 0 || pad >= length - nroots ||
		!x_is_primitive(bits, modulus))
		return NULL;
	char q[16], polynomial[16];
	snprintf(q, sizeof q, "%u", 1u << bits);
	snprintf(polynomial, sizeof polynomial, "%u", modulus);
	struct rs *rs = malloc(sizeof *rs);
	if (!rs) return NULL;
	*rs = (struct rs){.n = length - pad, .k = length - pad - nroots, .pad = pad, .step = prim};
	if (rscover_new_cyclic(q, bits > 1 ? polynomial : NULL, rs->n, rs->k, fcr, prim, &rs->code) == RSCOVER_OK)
		return rs;
	free(rs);
	return NULL;
}

static void destroy(struct rs *rs) {
	if (rs) rscover_free(rs->code);
	free(rs);
}

/* Symbols are the caller's, as bytes or as ints: one of the two is null. */
struct symbols {
	unsigned char *bytes;
	unsigned *ints;
};

static struct symbols bytes(unsigned char *data) { return (struct symbols){.bytes = data}; }
static struct symbols ints(unsigned *data) { return (struct symbols){.ints = data}; }
static int is_null(struct symbols s) { return !s.bytes && !s.ints; }

static void load(uint64_t *restrict word, struct symbols from, size_t count, unsigned mask) {
	if (from.bytes)
		for (size_t i = 0; i < count; i++) word[i] = from.bytes[i] & mask;
	else
		for (size_t i = 0; i < count; i++) word[i] = from.ints[i] & mask;
}

static void store(struct symbols to, const uint64_t *restrict word, size_t count) {
	if (to.bytes)
		for (size_t i = 0; i < count; i++) to.bytes[i] = word[i];
	else
		for (size_t i = 0; i < count; i++) to.ints[i] = word[i];
}

/* An encoder cannot report an error, and wrong parity would be worse than none. */
static void give_up(const char *cause) {
	fprintf(stderr, "rscover-fec: cannot encode: %s\n", cause);
	abort();
}

static void encode(const struct rs *rs, struct symbols data, struct symbols parity) {
	if (!rs || is_null(data) || is_null(parity)) return;
	uint64_t small[2 * ON_STACK];
	uint64_t *message = rs->n <= ON_STACK ? small : malloc(2 * rs->n * sizeof *message);
	if (!message) give_up("out of memory");
	uint64_t *codeword = message + rs->n;
	load(message, data, rs->k, full_length(rs));
	if (rscover_encode(rs->code, message, rs->k, codeword, rs->n) != RSCOVER_OK) give_up(rscover_error());
	store(parity, codeword + rs->k, rs->n - rs->k);
	if (message != small) free(message);
}

/* libfec lists positions in the order in which its search meets them. */
static uint64_t turn(const struct rs *rs, int position) {
	return ((position + rs->pad + 1) * rs->step - 1) % full_length(rs);
}

static void insert_in_turn(const struct rs *rs, int *positions, int count, int position) {
	const uint64_t own = turn(rs, position);
	for (; count > 0 && turn(rs, positions[count - 1]) > own; count--) positions[count] = positions[count - 1];
	positions[count] = position;
}

/* Counts the symbols that were wrong, erased or not. Unless `positions` is null, it lists them. */
static int locate(const struct rs *rs, const uint64_t *word, const uint64_t *codeword, int *positions) {
	int count = 0;
	if (!positions) {
		for (size_t i = 0; i < rs->n; i++) count += word[i] != codeword[i];
		return count;
	}
	for (size_t i = 0; i < rs->n; i++)
		if (word[i] != codeword[i]) insert_in_turn(rs, positions, count++, i);
	return count;
}

/* `word` has room for two words, and `erased` for one. */
static int mend(const struct rs *rs, struct symbols data, int *positions, int erasures, uint64_t *word, size_t *erased) {
	size_t found;
	for (int i = 0; i < erasures; i++) {
		erased[i] = positions[i];
		for (int j = 0; j < i; j++)
			if (erased[j] == erased[i]) return -1;
	}
	uint64_t *codeword = word + rs->n;
	load(word, data, rs->n, -1);
	const int status = rscover_decode(rs->code, word, rs->n, erased, erasures, RSCOVER_UNIQUE, codeword, rs->n, &found);
	if (status != RSCOVER_OK || !found) return -1;
	if (memcmp(word, codeword, rs->n * sizeof *word) == 0) return 0;
	store(data, codeword, rs->n);
	return locate(rs, word, codeword, positions);
}

static int decode(const struct rs *rs, struct symbols data, int *positions, int erasures) {
	if (!rs || is_null(data) || erasures < 0 || (size_t)erasures > rs->n - rs->k || (erasures && !positions)) return -1;
	if (rs->n <= ON_STACK) {
		uint64_t word[2 * ON_STACK];
		size_t erased[ON_STACK];
		return mend(rs, data, positions, erasures, word, erased);
	}
	uint64_t *word = malloc(2 * rs->n * sizeof *word);
	size_t *erased = malloc(rs->n * sizeof *erased);
	const int count = word && erased ? mend(rs, data, positions, erasures, word, erased) : -1;
	free(word);
	free(erased);
	return count;
}

enum basis { CONVENTIONAL, DUAL };

static struct rs *new_ccsds(enum basis basis, int pad) {
	struct rs *rs = init(8, 0x187, 112, CCSDS_STEP, CCSDS_CHECKS, pad);
	if (!rs || basis == CONVENTIONAL) return rs;
	rscover_free(rs->code);
	if (rscover_new_named("ccsds", 0, rs->n, rs->k, &rs->code) == RSCOVER_OK) return rs;
	free(rs);
	return NULL;
}

/* The fixed codes are made at first use, and kept. */
static const struct rs *ccsds(enum basis basis, int pad) {
	static _Atomic(struct rs *) made[2][CCSDS_LENGTH - CCSDS_CHECKS];
	if (pad < 0 || pad >= CCSDS_LENGTH - CCSDS_CHECKS) return NULL;
	struct rs *known = atomic_load(&made[basis][pad]);
	if (known) return known;
	struct rs *fresh = new_ccsds(basis, pad);
	if (atomic_compare_exchange_strong(&made[basis][pad], &known, fresh)) return fresh;
	destroy(fresh);
	return known;
}

void *init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
	return symsize <= 8 ? init(symsize, gfpoly, fcr, prim, nroots, pad) : NULL;
}

void *init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
	return init(symsize, gfpoly, fcr, prim, nroots, pad);
}

void free_rs_char(void *rs) { destroy(rs); }
void free_rs_int(void *rs) { destroy(rs); }

void encode_rs_char(void *rs, unsigned char *data, unsigned char *parity) { encode(rs, bytes(data), bytes(parity)); }
void encode_rs_int(void *rs, unsigned *data, unsigned *parity) { encode(rs, ints(data), ints(parity)); }

void encode_rs_8(unsigned char *data, unsigned char *parity, int pad) {
	encode(ccsds(CONVENTIONAL, pad), bytes(data), bytes(parity));
}

void encode_rs_ccsds(unsigned char *data, unsigned char *parity, int pad) {
	encode(ccsds(DUAL, pad), bytes(data), bytes(parity));
}

int decode_rs_char(void *rs, unsigned char *data, int *eras_pos, int no_eras) {
	return decode(rs, bytes(data), eras_pos, no_eras);
}

int decode_rs_int(void *rs, unsigned *data, int *eras_pos, int no_eras) {
	return decode(rs, ints(data), eras_pos, no_eras);
}

int decode_rs_8(unsigned char *data, int *eras_pos, int no_eras, int pad) {
	return decode(ccsds(CONVENTIONAL, pad), bytes(data), eras_pos, no_eras);
}

int decode_rs_ccsds(unsigned char *data, int *eras_pos, int no_eras, int pad) {
	return decode(ccsds(DUAL, pad), bytes(data), eras_pos, no_eras);
}
