/* The functions of rscover.h. Each passes its arguments on to Go, except in a child of fork.
 *
 * Such a child has the Go runtime's memory but none of its threads. A call would work until it needs one of them, at
 * the latest to collect garbage, and then wait for ever. So the child is turned away here, before it enters Go. */
#include <pthread.h>

#include "_cgo_export.h"

static int forked;

static void note_fork(void) { forked = 1; }

__attribute__((constructor)) static void watch_for_forks(void) { pthread_atfork(NULL, NULL, note_fork); }

#define UNLESS_FORKED(call) (forked ? RSCOVER_FORKED : (call))

const char *rscover_error(void) {
	if (!forked) return rsgo_last_error();
	return "this process was forked after librscover was loaded, and lacks its threads: "
		"fork before the library is loaded, or call exec in the child";
}

int rscover_new(const char *q, const char *modulus, size_t n, size_t k, const uint64_t *points,
	const uint64_t *multipliers, size_t length, int systematic, rscover_code *code) {
	if (code) *code = 0;
	return UNLESS_FORKED(rsgo_new(q, modulus, n, k, points, multipliers, length, systematic, code));
}

int rscover_new_cyclic(const char *q, const char *modulus, size_t n, size_t k, uint64_t first_root,
	uint64_t root_step, rscover_code *code) {
	if (code) *code = 0;
	return UNLESS_FORKED(rsgo_new_cyclic(q, modulus, n, k, first_root, root_step, code));
}

int rscover_new_named(const char *name, uint64_t q, size_t n, size_t k, rscover_code *code) {
	if (code) *code = 0;
	return UNLESS_FORKED(rsgo_new_named(name, q, n, k, code));
}

int rscover_free(rscover_code code) { return UNLESS_FORKED(rsgo_free(code)); }

int rscover_size(rscover_code code, size_t *n, size_t *k, size_t *limbs) {
	return UNLESS_FORKED(rsgo_size(code, n, k, limbs));
}

int rscover_encode(rscover_code code, const uint64_t *message, size_t message_length, uint64_t *codeword,
	size_t codeword_length) {
	return UNLESS_FORKED(rsgo_encode(code, message, message_length, codeword, codeword_length));
}

int rscover_message(rscover_code code, const uint64_t *codeword, size_t codeword_length, uint64_t *message,
	size_t message_length) {
	return UNLESS_FORKED(rsgo_message(code, codeword, codeword_length, message, message_length));
}

int rscover_decode(rscover_code code, const uint64_t *word, size_t word_length, const size_t *erasures,
	size_t erasure_count, int radius, uint64_t *codewords, size_t codewords_length, size_t *count) {
	if (count) *count = 0;
	return UNLESS_FORKED(
		rsgo_decode(code, word, word_length, erasures, erasure_count, radius, codewords, codewords_length, count));
}

int rscover_cover(rscover_code code, const char *decoder, const uint64_t *word, size_t word_length,
	uint64_t *codeword, size_t codeword_length, size_t *distance, size_t *punctures) {
	return UNLESS_FORKED(rsgo_cover(code, decoder, word, word_length, codeword, codeword_length, distance, punctures));
}

int rscover_encode_blocks(rscover_code code, const uint8_t *messages, size_t size, uint8_t *codewords,
	size_t capacity) {
	return UNLESS_FORKED(rsgo_encode_blocks(code, messages, size, codewords, capacity));
}

int rscover_decode_blocks(rscover_code code, const uint8_t *words, size_t size, uint8_t *codewords,
	size_t capacity, size_t *lost) {
	return UNLESS_FORKED(rsgo_decode_blocks(code, words, size, codewords, capacity, lost));
}
