/* Lists the codewords near a word. Build it with: cc list.c $(pkg-config --cflags --libs rscover) */
#include <inttypes.h>
#include <stdio.h>

#include <rscover.h>

int main(void) {
	enum { N = 6, K = 2, ROOM = 16 };
	const uint64_t word[N] = {1, 1, 1, 4, 5, 6};
	uint64_t list[ROOM][N];
	size_t count;
	rscover_code code;
	if (rscover_new("7", NULL, N, K, NULL, NULL, 0, 0, &code) != RSCOVER_OK ||
		rscover_decode(code, word, N, NULL, 0, 3, list[0], ROOM * N, &count) != RSCOVER_OK) {
		fprintf(stderr, "%s\n", rscover_error());
		return 1;
	}
	for (size_t entry = 0; entry < count; entry++)
		for (int i = 0; i < N; i++) printf("%" PRIu64 "%c", list[entry][i], i + 1 < N ? ' ' : '\n');
	return rscover_free(code);
}
