/* Tests rscover.h. */
#include <pthread.h>
#include <string.h>

#include <rscover.h>

#include "check.h"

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

int main(void) {
	test_faults();
	test_a_huge_field();
	test_threads();
}
