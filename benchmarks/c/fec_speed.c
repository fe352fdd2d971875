/* Times the CCSDS functions of fec.h, one call a block. "make bench-lib" links it with each library in turn. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <fec.h>

enum { N = 255, K = 223, WORDS = 64, CALLS = 40000 };

static unsigned char sent[WORDS][N], received[WORDS][N];

static double nanoseconds(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

static void report(const char *job, const char *impl, double start) {
	printf("BenchmarkFromC/job=%s/impl=%s %d %.0f ns/op\n", job, impl, CALLS, (nanoseconds() - start) / CALLS);
}

static void time_decoding(int errors, const char *job, const char *impl) {
	memcpy(received, sent, sizeof sent);
	for (int w = 0; w < WORDS; w++)
		for (int e = 0; e < errors; e++) received[w][15 * e + rand() % 15] ^= 1 + rand() % 255;
	const double start = nanoseconds();
	for (int i = 0; i < CALLS; i++) {
		unsigned char word[N];
		memcpy(word, received[i % WORDS], N);
		if (decode_rs_ccsds(word, NULL, 0, 0) != errors || memcmp(word, sent[i % WORDS], N)) abort();
	}
	report(job, impl, start);
}

int main(int argc, char **argv) {
	if (argc != 2) return 2;
	for (int w = 0; w < WORDS; w++)
		for (int i = 0; i < K; i++) sent[w][i] = rand();
	const double start = nanoseconds();
	for (int i = 0; i < CALLS; i++) encode_rs_ccsds(sent[i % WORDS], sent[i % WORDS] + K, 0);
	report("encode", argv[1], start);
	time_decoding(0, "clean", argv[1]);
	time_decoding(16, "16-errors", argv[1]);
}
