/* The Reed–Solomon functions of libfec's fec.h, on rscover. Where libfec would return a word that is no codeword, or
 * read past its tables, a decoder here returns -1 and leaves the data alone.
 *
 * libfec has two lineages, and this file is compiled once for each:
 *
 *	KA9Q  library           a position counts from       a decoder reports
 *	0     librscover-fec    the first symbol sent        the symbols that it changed
 *	1     librscover-ka9q   the start of the padding     those, and the erasures that were right
 */
#define _GNU_SOURCE /* for dladdr and asprintf */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

#include "library.h"
#include "scratch.h"

enum {
	MOST_BITS = 30,
	MOST_LENGTH = 1 << 20, /* rscover's limit */
	CCSDS_MODULUS = 0x187,
	CCSDS_FIRST_ROOT = 112,
	CCSDS_STEP = 11,
	CCSDS_LENGTH = 255,
	CCSDS_CHECKS = 32
};

enum basis { CONVENTIONAL, DUAL };

/* A code of n symbols. The full code has `pad` more in front, which are zeros that are not sent. */
struct rs {
	size_t n, k, pad;
	unsigned modulus, first_root, step;
	enum basis basis;
	_Atomic rscover_code code; /* 0 until the first block, so that a program may fork after init */
};

static unsigned full_length(const struct rs *rs) { return rs->n + rs->pad; }

/* The caller's position for the first symbol that is sent. */
static int first_sent(const struct rs *rs) { return KA9Q ? rs->pad : 0; }

/* libfec's roots are powers of x, so x must generate the field. It is then the least element that does. */
static int x_is_primitive(int bits, unsigned modulus) {
	unsigned power = 1, order = 0, most = (1u << bits) - 1;
	do {
		power <<= 1;
		if (power > most) power ^= modulus;
	} while (++order < most && power != 1);
	return order == most && power == 1;
}

static int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }

/* It refuses all that rscover_new_cyclic would, and does not load the library. */
static struct rs *init(int bits, int gfpoly, int fcr, int prim, int nroots, int pad) {
	if (bits < 1 || bits > MOST_BITS) return NULL;
	const int length = (1 << bits) - 1;
	if (fcr < 0 || fcr > length || prim <= 0 || prim > length || nroots < 0 || pad < 0 || pad >= length - nroots)
		return NULL;
	const int n = length - pad;
	const int order = length / gcd(length, prim); /* of x^prim, whose powers must differ at the n positions */
	const unsigned modulus = ((unsigned)gfpoly & length) | 1u << bits;
	if (n > MOST_LENGTH || n > order || !x_is_primitive(bits, modulus)) return NULL;
	struct rs *rs = malloc(sizeof *rs);
	if (rs) *rs = (struct rs){.n = n, .k = n - nroots, .pad = pad, .modulus = modulus, .first_root = fcr, .step = prim};
	return rs;
}

static void destroy(struct rs *rs) {
	if (rs && rs->code) library.free(rs->code);
	free(rs);
}

static int new_code(const struct rs *rs, rscover_code *code) {
	if (rs->basis == DUAL) return library.new_named("ccsds", 0, rs->n, rs->k, code);
	char q[16], modulus[16];
	snprintf(q, sizeof q, "%u", full_length(rs) + 1);
	snprintf(modulus, sizeof modulus, "%u", rs->modulus);
	const int is_prime_field = full_length(rs) == 1;
	return library.new_cyclic(q, is_prime_field ? NULL : modulus, rs->n, rs->k, rs->first_root, rs->step, code);
}

/* Sets rs->code at its first use. It returns null, or why that cannot be done. */
static const char *prepare(struct rs *rs) {
	if (rs->code) return NULL;
	const char *fault = load_library();
	if (fault) return fault;
	rscover_code fresh, none = 0;
	if (new_code(rs, &fresh) != RSCOVER_OK) return library.error();
	if (!atomic_compare_exchange_strong(&rs->code, &none, fresh)) library.free(fresh);
	return NULL;
}

/* Writes a line to standard error. fprintf would take 8 KiB of the stack for that. */
static void complain(const char *failure, const char *cause) {
	const char *parts[] = {KA9Q ? "rscover-ka9q: " : "rscover-fec: ", failure, ": ", cause, "\n"};
	enum { PARTS = sizeof parts / sizeof *parts };
	struct iovec line[PARTS];
	for (int i = 0; i < PARTS; i++) line[i] = (struct iovec){(void *)parts[i], strlen(parts[i])};
	(void)!writev(STDERR_FILENO, line, PARTS);
}

/* An encoder cannot report an error, and wrong parity would be worse than none. */
_Noreturn static void cannot_encode(const char *cause) {
	complain("cannot encode", cause);
	abort();
}

/* A decoder's -1 reads as "too many errors". So each process says once if the cause is another. */
static int cannot_decode(const char *cause) {
	static _Atomic pid_t told;
	if (atomic_exchange(&told, getpid()) != getpid()) complain("cannot decode", cause);
	return -1;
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

static void encode(struct rs *rs, struct symbols data, struct symbols parity) {
	if (!rs || is_null(data) || is_null(parity)) return;
	const char *fault = prepare(rs);
	if (fault) cannot_encode(fault);
	const size_t size = (rs->k + rs->n) * sizeof(uint64_t);
	uint64_t *message = take_scratch(size);
	if (!message) cannot_encode("out of memory");
	uint64_t *codeword = message + rs->k;
	load(message, data, rs->k, full_length(rs));
	if (library.encode(rs->code, message, rs->k, codeword, rs->n) != RSCOVER_OK) cannot_encode(library.error());
	store(parity, codeword + rs->k, rs->n - rs->k);
	return_scratch(message, size);
}

/* libfec lists positions in the order in which its Chien search meets them. That tries x^1, x^2, … as roots of the
 * locator, and position p of the full code belongs to x^((p+1)·step). This is the number of tries before that one. */
static uint64_t turn(const struct rs *rs, int position) {
	const uint64_t in_full_code = position + (rs->pad - first_sent(rs));
	return ((in_full_code + 1) * rs->step - 1) % full_length(rs);
}

static void insert_in_turn(const struct rs *rs, int *positions, int count, int position) {
	const uint64_t own = turn(rs, position);
	for (; count > 0 && turn(rs, positions[count - 1]) > own; count--) positions[count] = positions[count - 1];
	positions[count] = position;
}

/* Returns what a decoder reports for a word that is no codeword. Unless `positions` is null, it holds the erasures,
 * and gets the list. */
static int report(const struct rs *rs, const uint64_t *word, const uint64_t *codeword, int *positions, int erasures) {
	int count = 0;
	if (!positions) {
		for (size_t i = 0; i < rs->n; i++) count += word[i] != codeword[i];
		return count;
	}
	for (int e = 0; KA9Q && e < erasures; e++) {
		const int i = positions[e] - first_sent(rs);
		const int was_right = i < 0 || word[i] == codeword[i];
		if (was_right) insert_in_turn(rs, positions, count++, positions[e]);
	}
	for (size_t i = 0; i < rs->n; i++)
		if (word[i] != codeword[i]) insert_in_turn(rs, positions, count++, first_sent(rs) + i);
	return count;
}

/* Lists the erasures among the symbols that are sent, counted from the first of those, and returns their number.
 * It returns -1 if a position is out of range, or comes twice. */
static int list_sent(const struct rs *rs, size_t *erased, const int *positions, int erasures) {
	const int first = first_sent(rs);
	int count = 0;
	for (int e = 0; e < erasures; e++) {
		if (positions[e] < 0 || positions[e] >= first + (int)rs->n) return -1;
		for (int earlier = 0; earlier < e; earlier++)
			if (positions[earlier] == positions[e]) return -1;
		if (positions[e] >= first) erased[count++] = positions[e] - first;
	}
	return count;
}

/* The scratch has room for two words, and then for the erasures. */
static int mend(const struct rs *rs, struct symbols data, int *positions, int erasures, uint64_t *scratch) {
	uint64_t *word = scratch, *codeword = word + rs->n;
	size_t *erased = (size_t *)(codeword + rs->n);
	const int sent = list_sent(rs, erased, positions, erasures);
	if (sent < 0) return -1;
	/* An erasure in the padding uses up a check too. That keeps the report within the caller's nroots entries. */
	const int radius = sent == erasures ? RSCOVER_UNIQUE : (int)(rs->n - rs->k - erasures) / 2;
	size_t found;
	load(word, data, rs->n, -1);
	const int status = library.decode(rs->code, word, rs->n, erased, sent, radius, codeword, rs->n, &found);
	if (status != RSCOVER_OK && status != RSCOVER_DATA) return cannot_decode(library.error());
	if (!found) return -1;
	if (memcmp(word, codeword, rs->n * sizeof *word) == 0) return 0;
	store(data, codeword, rs->n);
	return report(rs, word, codeword, positions, erasures);
}

static int decode(struct rs *rs, struct symbols data, int *positions, int erasures) {
	if (!rs || is_null(data) || erasures < 0 || (size_t)erasures > rs->n - rs->k || (erasures && !positions)) return -1;
	const char *fault = prepare(rs);
	if (fault) return cannot_decode(fault);
	const size_t size = 2 * rs->n * sizeof(uint64_t) + erasures * sizeof(size_t);
	uint64_t *scratch = take_scratch(size);
	if (!scratch) return cannot_decode("out of memory");
	const int count = mend(rs, data, positions, erasures, scratch);
	return_scratch(scratch, size);
	return count;
}

/* The fixed codes are made at first use, and kept. */
static struct rs *ccsds(enum basis basis, int pad) {
	static _Atomic(struct rs *) made[2][CCSDS_LENGTH - CCSDS_CHECKS];
	if (pad < 0 || pad >= CCSDS_LENGTH - CCSDS_CHECKS) return NULL;
	struct rs *known = atomic_load(&made[basis][pad]);
	if (known) return known;
	struct rs *fresh = init(8, CCSDS_MODULUS, CCSDS_FIRST_ROOT, CCSDS_STEP, CCSDS_CHECKS, pad);
	if (!fresh) return NULL;
	fresh->basis = basis;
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
