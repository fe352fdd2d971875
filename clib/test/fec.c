/* Prints what the functions of fec.h make of random codes, errors and erasures. It is linked once with libfec and
 * once with librscover-fec, and the two must print the same. */
#include <string.h>

#include "check.h"
#include "codes.h"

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

/* init must take exactly the codes that librscover does, though it does not ask. An encoder aborts on any other. */
static void test_init(void) {
	unsigned word[MOST] = {1};
	CHECK(!init_rs_char(8, 0x11b, 0, 1, 4, 0)); /* x is not primitive there, which libfec misses */
	for (int step = 1; step <= 15; step++)
		for (int n = 1; n <= 15; n++)
			for (int checks = 0; checks < n && checks < 3; checks++) {
				void *rs = init_rs_int(4, 0x13, 15, step, checks, 15 - n);
				CHECK(!rs == (n > 15 / gcd(15, step)));
				if (rs) encode_rs_int(rs, word, word + n - checks);
				CHECK(!rs || decode_rs_int(rs, word, NULL, 0) == 0);
				free_rs_int(rs);
			}
	void *binary = init_rs_int(1, 3, 0, 1, 0, 0), *longest = init_rs_int(21, 0x200005, 0, 1, 2, (1 << 20) - 1);
	CHECK(binary && decode_rs_int(binary, word, NULL, 0) == 0);
	CHECK(longest && !init_rs_int(21, 0x200005, 0, 1, 2, (1 << 20) - 2));
	free_rs_int(binary);
	free_rs_int(longest);
}

int main(int argc, char **argv) {
	CHECK(argc == 2);
	const int ours = !strcmp(argv[1], "rscover");
	CHECK(!init_rs_char(9, 0x211, 0, 1, 4, 0));
	for (int i = 0; i < 256; i++) printf("%x %x%c", Taltab[i], Tal1tab[i], i < 255 ? ' ' : '\n');
	if (ours) test_init();
	for (int trial = 0; trial < 1200; trial++) {
		const struct code c = random_code(trial % 4);
		for (int i = 0; i < 20; i++) try_word(c, ours);
		free_code(c);
	}
}
