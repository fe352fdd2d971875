/* Prints what the functions of fec.h make of random codes, errors and erasures. It is linked once with libfec and
 * once with librscover-fec, and the two must print the same. */
#include <string.h>

#include <fec.h>

#include "check.h"

enum { MOST = 4095 };

static const int moduli[] = {[3] = 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053};

enum family { CHAR, INT, FIXED, CCSDS };

struct code {
	enum family family;
	void *rs;
	int full, pad, n, checks;
};

static int below(int bound) { return rand() % bound; }
static int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }

static struct code random_code(enum family family) {
	const int bits = family == CHAR ? 3 + below(6) : family == INT ? 3 + below(10) : 8;
	struct code c = {.family = family, .full = (1 << bits) - 1, .checks = 32};
	if (family == CHAR || family == INT) c.checks = 1 + below(c.full < 60 ? c.full - 1 : 60);
	c.pad = below(2) * below(c.full - c.checks);
	c.n = c.full - c.pad;
	int step, first = below(c.full);
	do step = 1 + below(c.full < 30 ? c.full : 30);
	while (gcd(step, c.full) != 1);
	if (family == CHAR) c.rs = init_rs_char(bits, moduli[bits], first, step, c.checks, c.pad);
	if (family == INT) c.rs = init_rs_int(bits, moduli[bits], first, step, c.checks, c.pad);
	return c;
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

static void try_word(struct code c, int ours) {
	unsigned word[MOST] = {0};
	int positions[MOST];
	char taken[MOST] = {0};
	for (int i = 0; i < c.n; i++) word[i] = below(c.full + 1);
	encode(c, word);
	const int erasures = below(2) * below(c.checks + 1), errors = below((c.checks - erasures) / 2 + 3);
	for (int i = 0, at; i < erasures + errors && i < c.n; i++) {
		do at = below(c.n);
		while (taken[at]++);
		word[at] ^= i < erasures ? below(c.full + 1) : 1 + below(c.full);
		positions[i] = at;
	}
	char erased[MOST] = {0};
	for (int i = 0; i < erasures; i++) erased[positions[i]] = 1;
	const int count = decode(c, word, positions, erasures);
	int used = erasures; /* checks */
	for (int i = 0; i < count; i++) used += 2 * (positions[i] < 0 || positions[i] >= c.n || !erased[positions[i]]);
	/* Past the radius libfec may claim a word that is no codeword, or one of several at that distance. */
	const int right = count >= 0 && used <= c.checks && is_codeword(c, word);
	CHECK(right || count < 0 || !ours);
	printf("%d %d %d:", c.family, c.n, right ? count : -1);
	for (int i = 0; right && i < count; i++) printf(" %d", positions[i]);
	for (int i = 0; right && i < c.n; i += 1 + c.n / 300) printf(" %x", word[i]);
	puts("");
}

int main(int argc, char **argv) {
	CHECK(argc == 2);
	const int ours = !strcmp(argv[1], "rscover");
	CHECK(!init_rs_char(9, 0x211, 0, 1, 4, 0));
	CHECK(!ours || !init_rs_char(8, 0x11b, 0, 1, 4, 0)); /* x is not primitive there, which libfec misses */
	for (int trial = 0; trial < 1200; trial++) {
		const struct code c = random_code(trial % 4);
		for (int i = 0; i < 20; i++) try_word(c, ours);
		if (c.family == CHAR) free_rs_char(c.rs);
		if (c.family == INT) free_rs_int(c.rs);
	}
}
