/* Tests rscover.h. The argument says how the program was linked: "shared" or "static". */
#include <pthread.h>
#include <string.h>

#include <rscover.h>

#include "check.h"
#include "process.h"

static void test_faults(void) {
	rscover_code code;
	uint64_t word[6] = {1, 1, 1, 4, 5, 2}, out[6];
	size_t count, far = 6;
	CHECK(rscover_new("6", NULL, 5, 2, NULL, NULL, 0, 0, &code) == RSCOVER_PARAMETER && code == 0);
	CHECK(strstr(rscover_error(), "prime power"));
	CHECK(rscover_new("7", NULL, SIZE_MAX, 2, NULL, NULL, 0, 0, &code) == RSCOVER_REFUSED);
	CHECK(rscover_new("7", NULL, 6, 2, word, NULL, 5, 0, &code) == RSCOVER_LENGTH);
	CHECK(rscover_new_named(NULL, 0, 0, 0, &code) == RSCOVER_NULL);
	CHECK(rscover_new("7", NULL, 6, 2, NULL, NULL, 0, 0, &code) == RSCOVER_OK);
	CHECK(rscover_encode(code, NULL, 2, out, 6) == RSCOVER_NULL);
	CHECK(rscover_encode(code, word, 2, out, 5) == RSCOVER_LENGTH);
	CHECK(rscover_encode(code, (uint64_t[]){7, 0}, 2, out, 6) == RSCOVER_DATA);
	CHECK(rscover_message(code, word, 6, out, 2) == RSCOVER_DATA);
	CHECK(rscover_decode(code, word, 6, NULL, 0, 4, out, 6, &count) == RSCOVER_LENGTH && count > 1);
	CHECK(rscover_decode(code, word, 6, &far, 1, 1, out, 6, &count) == RSCOVER_PARAMETER);
	CHECK(rscover_cover(code, "best", word, 6, out, 6, &count, &far) == RSCOVER_PARAMETER);
	CHECK(rscover_cover(code, "bw", word, 6, out, 6, &count, &far) == RSCOVER_OK && count == 3 && out[5] == 1);
	CHECK(rscover_free(code) == RSCOVER_OK);
	CHECK(rscover_free(code) == RSCOVER_HANDLE && rscover_encode(code, word, 2, out, 6) == RSCOVER_HANDLE);
}

/* In Go a symbol with all its bits set is an erasure. Here it is outside the field, unless it is erased or in it. */
static void test_all_bits_set(const char *q, const char *modulus, int expected) {
	enum { N = 6, K = 2, MOST = N * 4 };
	rscover_code code;
	size_t n, k, limbs, count, distance, erased[] = {5, 3};
	uint64_t word[MOST] = {0}, out[MOST];
	CHECK(rscover_new(q, modulus, N, K, NULL, NULL, 0, 0, &code) == RSCOVER_OK);
	CHECK(rscover_size(code, &n, &k, &limbs) == RSCOVER_OK);
	const size_t length = N * limbs;
	memset(word + 3 * limbs, 0xff, limbs * sizeof *word);
	for (int radius = RSCOVER_UNIQUE; radius <= 1; radius += 2)
		for (size_t erasures = 0; erasures <= 2; erasures++) {
			const int status = rscover_decode(code, word, length, erased, erasures, radius, out, MOST, &count);
			CHECK(status == (erasures == 2 ? RSCOVER_OK : expected));
			CHECK(status == RSCOVER_OK ? count == 1 && out[3 * limbs] == 0 : count == 0);
			CHECK(status == RSCOVER_OK || strstr(rscover_error(), "outside the field"));
		}
	CHECK(rscover_cover(code, "bw", word, length, out, MOST, &distance, &count) == expected);
	CHECK(rscover_cover(code, "auto", word, length, out, MOST, &distance, &count) == expected);
	CHECK(rscover_cover(code, "map", word, length, out, MOST, &distance, &count) == expected);
	CHECK(rscover_encode(code, word + 2 * limbs, K * limbs, out, MOST) == expected);
	CHECK(rscover_message(code, word, length, out, MOST) == RSCOVER_DATA);
	CHECK(rscover_free(code) == RSCOVER_OK);
}

static void test_many_handles(void) {
	enum { CODES = 600 };
	rscover_code codes[CODES];
	size_t n, k, limbs;
	for (size_t i = 0; i < CODES; i++) CHECK(rscover_new("1009", NULL, i + 1, 1, NULL, NULL, 0, 0, &codes[i]) == 0);
	for (size_t i = 0; i < CODES; i += 3) CHECK(rscover_free(codes[i]) == RSCOVER_OK);
	for (size_t i = 0; i < CODES; i++) {
		const int status = rscover_size(codes[i], &n, &k, &limbs);
		CHECK(i % 3 ? status == RSCOVER_OK && n == i + 1 : status == RSCOVER_HANDLE);
	}
}

static void test_a_huge_field(void) {
	rscover_code code;
	size_t n, k, limbs, count, erased = 0;
	uint64_t message[8] = {1, 2, 3, 4, 5, 6, 7, 8}, word[20], found[20], back[8];
	CHECK(rscover_new("bn254", NULL, 5, 2, NULL, NULL, 0, 0, &code) == RSCOVER_OK);
	CHECK(rscover_size(code, &n, &k, &limbs) == RSCOVER_OK && n == 5 && k == 2 && limbs == 4);
	CHECK(rscover_encode(code, message, 8, word, 20) == RSCOVER_OK);
	word[0]++;
	word[9]++;
	CHECK(rscover_decode(code, word, 20, &erased, 1, RSCOVER_UNIQUE, found, 20, &count) == RSCOVER_OK && count == 1);
	CHECK(rscover_message(code, found, 20, back, 8) == RSCOVER_OK && !memcmp(back, message, sizeof back));
}

static void *mend_blocks(void *handle) {
	enum { BLOCKS = 200, N = 204, K = 188 };
	const rscover_code code = *(rscover_code *)handle;
	uint8_t data[BLOCKS * K], sent[BLOCKS * N], hit[BLOCKS * N], mended[BLOCKS * N];
	size_t lost;
	for (size_t i = 0; i < sizeof data; i++) data[i] = i * i >> 3;
	CHECK(rscover_encode_blocks(code, data, sizeof data, sent, sizeof sent - 1) == RSCOVER_LENGTH);
	CHECK(rscover_encode_blocks(code, data, sizeof data, sent, sizeof sent) == RSCOVER_OK);
	memcpy(hit, sent, sizeof sent);
	for (size_t i = 0; i < sizeof hit; i += i < N ? 2 : 29) hit[i] ^= 1 + i % 200;
	CHECK(rscover_decode_blocks(code, hit, sizeof hit, mended, sizeof mended, &lost) == RSCOVER_OK && lost == 1);
	CHECK(!memcmp(mended, hit, N) && !memcmp(mended + N, sent + N, sizeof sent - N));
	return NULL;
}

static void test_threads(void) {
	rscover_code code;
	pthread_t threads[4];
	CHECK(rscover_new_named("dvb", 0, 0, 0, &code) == RSCOVER_OK);
	for (int i = 0; i < 4; i++) CHECK(pthread_create(&threads[i], NULL, mend_blocks, &code) == 0);
	for (int i = 0; i < 4; i++) CHECK(pthread_join(threads[i], NULL) == 0);
}

static void test_a_child_of_fork(void) {
	rscover_code code, other = 1;
	uint64_t word[6] = {0}, out[6];
	uint8_t block[6] = {0}, mended[6];
	size_t a = 1, b, c;
	CHECK(rscover_new("7", NULL, 6, 2, NULL, NULL, 0, 0, &code) == RSCOVER_OK);
	const pid_t child = fork();
	if (child == 0) {
		CHECK(rscover_new("7", NULL, 6, 2, NULL, NULL, 0, 0, &other) == RSCOVER_FORKED && other == 0);
		CHECK(strstr(rscover_error(), "forked"));
		CHECK(rscover_new_cyclic("7", NULL, 6, 2, 0, 1, &other) == RSCOVER_FORKED);
		CHECK(rscover_new_named("dvb", 0, 0, 0, &other) == RSCOVER_FORKED);
		CHECK(rscover_decode(code, word, 6, NULL, 0, 1, out, 6, &a) == RSCOVER_FORKED && a == 0);
		CHECK(rscover_size(code, &a, &b, &c) == RSCOVER_FORKED);
		CHECK(rscover_encode(code, word, 2, out, 6) == RSCOVER_FORKED);
		CHECK(rscover_message(code, word, 6, out, 2) == RSCOVER_FORKED);
		CHECK(rscover_cover(code, "bw", word, 6, out, 6, &a, &b) == RSCOVER_FORKED);
		CHECK(rscover_encode_blocks(code, block, 2, mended, 6) == RSCOVER_FORKED);
		CHECK(rscover_decode_blocks(code, block, 6, mended, 6, &a) == RSCOVER_FORKED);
		CHECK(rscover_free(code) == RSCOVER_FORKED);
		exit(0);
	}
	CHECK(status_of(child) == 0);
	CHECK(rscover_encode(code, word, 2, out, 6) == RSCOVER_OK);
}

int main(int argc, char **argv) {
	CHECK(argc == 2);
	if (!strcmp(argv[1], "shared")) check_sigwait(test_threads);
	test_a_child_of_fork();
	test_faults();
	test_all_bits_set("7", NULL, RSCOVER_DATA);
	test_all_bits_set("256", NULL, RSCOVER_DATA);
	test_all_bits_set("goldilocks", NULL, RSCOVER_DATA);
	test_all_bits_set("babybear^4", NULL, RSCOVER_DATA);
	test_all_bits_set("bn254", NULL, RSCOVER_DATA);
	test_all_bits_set("0x10000000000000000", "0x1000000000000001b", RSCOVER_OK);
	test_many_handles();
	test_a_huge_field();
	test_threads();
}
