/* Random codes of each of the four families of fec.h, behind one encoder and one decoder. */
#include <stdlib.h>
#include <string.h>

#include <fec.h>

enum { MOST = 4095 };

static const int moduli[] = {[3] = 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053};

enum family { CHAR, INT, FIXED, CCSDS };

struct code {
	enum family family;
	void *rs;
	int full, pad, n, checks, step;
};

static int below(int bound) { return rand() % bound; }
static int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }

static struct code random_code(enum family family) {
	const int bits = family == CHAR ? 3 + below(6) : family == INT ? 3 + below(10) : 8;
	struct code c = {.family = family, .full = (1 << bits) - 1, .checks = 32, .step = 11};
	if (family == CHAR || family == INT) c.checks = 1 + below(c.full < 60 ? c.full - 1 : 60);
	c.pad = below(2) * below(c.full - c.checks);
	c.n = c.full - c.pad;
	int step, first = below(c.full);
	do step = 1 + below(c.full < 30 ? c.full : 30);
	while (gcd(step, c.full) != 1);
	if (family == CHAR) c.rs = init_rs_char(bits, moduli[bits], first, step, c.checks, c.pad);
	if (family == INT) c.rs = init_rs_int(bits, moduli[bits], first, step, c.checks, c.pad);
	if (c.rs) c.step = step;
	return c;
}

static void free_code(struct code c) {
	if (c.family == CHAR) free_rs_char(c.rs);
	if (c.family == INT) free_rs_int(c.rs);
}

static void encode(struct code c, unsigned *word) {
	unsigned char bytes[MOST];
	const int k = c.n - c.checks;
	for (int i = 0; i < k; i++) bytes[i] = word[i];
	if (c.family == CHAR) encode_rs_char(c.rs, bytes, bytes + k);
	if (c.family == INT) encode_rs_int(c.rs, word, word + k);
	if (c.family == FIXED) encode_rs_8(bytes, bytes + k, c.pad);
	if (c.family == CCSDS) encode_rs_ccsds(bytes, bytes + k, c.pad);
	for (int i = k; i < c.n && c.family != INT; i++) word[i] = bytes[i];
}

static int decode(struct code c, unsigned *word, int *positions, int erasures) {
	if (c.family == INT) return decode_rs_int(c.rs, word, positions, erasures);
	unsigned char bytes[MOST];
	for (int i = 0; i < c.n; i++) bytes[i] = word[i];
	const int count = c.family == CHAR ? decode_rs_char(c.rs, bytes, positions, erasures)
		: c.family == FIXED ? decode_rs_8(bytes, positions, erasures, c.pad)
		: decode_rs_ccsds(bytes, positions, erasures, c.pad);
	for (int i = 0; i < c.n; i++) word[i] = bytes[i];
	return count;
}

static int is_codeword(struct code c, const unsigned *word) {
	unsigned again[MOST];
	memcpy(again, word, sizeof again);
	encode(c, again);
	return !memcmp(again, word, c.n * sizeof *word);
}
