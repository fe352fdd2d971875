/* Holds librscover-ka9q to the rules of Karn's own libfec, on random codes, paddings, errors and erasures:
 *
 * - A position counts the padding, and may be erased there too.
 * - A codeword gives 0, whatever is erased.
 * - Any other word gives all its errors and all its erasures, right or wrong, in the order of the Chien search. */
#include <string.h>

#include "check.h"
#include "codes.h"

enum { UNTOUCHED = -7 };

/* A word that was sent, and what happened to it. */
struct trial {
	unsigned sent[MOST], received[MOST];
	char erased[MOST]; /* by position in the full code */
	int positions[MOST], erasures, errors;
};

static void erase(struct code c, struct trial *t) {
	const int in_padding = below(4) == 0, all_right = below(4) == 0;
	t->erasures = below(4) ? below(c.checks + 1) : 0;
	for (int e = 0, at; e < t->erasures; e++) {
		do at = in_padding ? below(c.full) : c.pad + below(c.n);
		while (t->erased[at]);
		t->erased[at] = 1;
		t->positions[e] = at;
		if (at >= c.pad && !all_right && below(3)) t->received[at - c.pad] = below(c.full + 1);
	}
}

/* It adds up to two errors more than the code corrects. */
static void add_errors(struct code c, struct trial *t) {
	for (int tries = below((c.checks - t->erasures) / 2 + 3); tries > 0; tries--) {
		const int i = below(c.n);
		if (t->erased[c.pad + i] || t->received[i] != t->sent[i]) continue;
		t->received[i] ^= 1 + below(c.full);
		t->errors++;
	}
}

/* Lists what the rules report if the received word is taken to `mended`. */
static int expect(struct code c, const struct trial *t, const unsigned *mended, int *list) {
	if (!memcmp(mended, t->received, c.n * sizeof *mended)) return 0;
	int inverse = 1, count = 0;
	while (inverse * c.step % c.full != 1) inverse++;
	for (int root = 1; root <= c.full; root++) {
		const int at = (root * inverse + c.full - 1) % c.full;
		if (t->erased[at] || (at >= c.pad && mended[at - c.pad] != t->received[at - c.pad])) list[count++] = at;
	}
	return count;
}

static void try_word(struct code c) {
	struct trial t = {0};
	for (int i = 0; i < c.n; i++) t.sent[i] = below(c.full + 1);
	encode(c, t.sent);
	memcpy(t.received, t.sent, sizeof t.sent);
	erase(c, &t);
	add_errors(c, &t);

	unsigned word[MOST];
	int expected[MOST];
	memcpy(word, t.received, sizeof word);
	t.positions[c.checks] = UNTOUCHED;
	const int count = decode(c, word, t.positions, t.erasures);
	CHECK(t.positions[c.checks] == UNTOUCHED);
	if (2 * t.errors + t.erasures <= c.checks) CHECK(count >= 0 && !memcmp(word, t.sent, sizeof word));
	if (count < 0) {
		CHECK(count == -1 && !memcmp(word, t.received, sizeof word));
		return;
	}
	CHECK(is_codeword(c, word) && 2 * count - t.erasures <= c.checks);
	CHECK(count == expect(c, &t, word, expected) && !memcmp(t.positions, expected, count * sizeof *expected));
	if (t.erasures == 0) CHECK(decode(c, t.received, NULL, 0) == count);
}

static void test_bad_positions(void) {
	unsigned char block[204] = {1};
	void *dvb = init_rs_char(8, 0x11d, 0, 1, 16, 51);
	CHECK(decode_rs_char(dvb, block, (int[16]){255}, 1) == -1);
	CHECK(decode_rs_char(dvb, block, (int[16]){-1}, 1) == -1);
	CHECK(decode_rs_char(dvb, block, (int[16]){7, 7}, 2) == -1);
	CHECK(block[0] == 1);
	CHECK(decode_rs_char(dvb, block, (int[16]){254, 51}, 2) == 2 && block[0] == 0);
	free_rs_char(dvb);
}

int main(void) {
	test_bad_positions();
	for (int trial = 0; trial < 1200; trial++) {
		const struct code c = random_code(trial % 4);
		for (int i = 0; i < 20; i++) try_word(c);
		free_code(c);
	}
}
