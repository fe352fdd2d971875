/* rscover: fast, exact Reed–Solomon list decoding and covering.
 *
 * Every function returns RSCOVER_OK or an error code; rscover_error then has its message. Any function may be
 * called from any thread, on one code from many at once. The caller owns every buffer, and none is kept.
 *
 * A symbol is an integer from 0 to q-1. In a word it takes `limbs` uint64_t, the least significant first; that is
 * one up to q = 2^64. The length of a word's buffer counts uint64_t. An input must have exactly its length, and an
 * output at least that. Positions count from 0.
 *
 * The library holds a Go runtime, which starts a few threads when it is loaded. A child that is forked after that
 * lacks them, so every call in it fails with RSCOVER_FORKED. The runtime handles SIGURG, SIGPIPE and the synchronous
 * signals, and passes the program's own faults on to the handlers that came before it. A handler that is installed
 * later must have SA_ONSTACK. The library cannot be unloaded. docs/c.md has the rest.
 */
#ifndef RSCOVER_H
#define RSCOVER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
	RSCOVER_OK = 0,
	RSCOVER_NULL = 1,      /* a pointer is null */
	RSCOVER_HANDLE = 2,    /* the code was never made, or has been freed */
	RSCOVER_LENGTH = 3,    /* an input has the wrong length, or an output is too short */
	RSCOVER_PARAMETER = 4, /* there is no such field, code, radius or decoder */
	RSCOVER_DATA = 5,      /* a symbol is outside the field, too much is erased, or a word is no codeword */
	RSCOVER_REFUSED = 6,   /* the task is valid, but past the limits on work or memory */
	RSCOVER_INTERNAL = 7,  /* a fault in the library */
	RSCOVER_FORKED = 8     /* this process was forked after the library was loaded */
};

/* The message of this thread's last error. It lasts until the next one. */
const char *rscover_error(void);

/* A handle. 0 is none, and no value is used twice. */
typedef uint64_t rscover_code;

/* These make a code. q is decimal, 0x and hexadecimal, or a name such as "babybear". So is the modulus, which may
 * be null for the default. */

/* The code with c_i = v_i·f(a_i). Null points are 1, 2, …, n, and null multipliers are ones; otherwise each list
 * has `length` entries. A message is the coefficients of f, or in a systematic code the first k symbols. */
int rscover_new(const char *q, const char *modulus, size_t n, size_t k, const uint64_t *points,
	const uint64_t *multipliers, size_t length, int systematic, rscover_code *code);

/* The systematic code whose generator polynomial has the roots G^(root_step·(first_root+i)), for the least
 * primitive G. The highest degree comes first. */
int rscover_new_cyclic(const char *q, const char *modulus, size_t n, size_t k, uint64_t first_root,
	uint64_t root_step, rscover_code *code);

/* A code that `rscover codes` lists. Give 0 for what the name fixes. */
int rscover_new_named(const char *name, uint64_t q, size_t n, size_t k, rscover_code *code);

/* Calls that have begun with the code still finish. */
int rscover_free(rscover_code code);

int rscover_size(rscover_code code, size_t *n, size_t *k, size_t *limbs);

int rscover_encode(rscover_code code, const uint64_t *message, size_t message_length, uint64_t *codeword,
	size_t codeword_length);

/* The inverse of rscover_encode. */
int rscover_message(rscover_code code, const uint64_t *codeword, size_t codeword_length, uint64_t *message,
	size_t message_length);

/* In place of a radius: half of what the erasures leave of n-k. */
#define RSCOVER_UNIQUE (-1)

/* Writes every codeword within the radius, end to end and the nearest first, and their number, which may be 0.
 * Erased positions may hold anything, and count in neither radius nor distance; with none, `erasures` may be null.
 * Elsewhere a symbol outside the field, UINT64_MAX too, is the error RSCOVER_DATA.
 * If the list does not fit, the error is RSCOVER_LENGTH, and *count is set all the same. */
int rscover_decode(rscover_code code, const uint64_t *word, size_t word_length, const size_t *erasures,
	size_t erasure_count, int radius, uint64_t *codewords, size_t codewords_length, size_t *count);

/* Finds a codeword within n-k of the word. The decoder is "auto", "bw", "gs", "gs:2", "search:1e4" and so on. */
int rscover_cover(rscover_code code, const char *decoder, const uint64_t *word, size_t word_length,
	uint64_t *codeword, size_t codeword_length, size_t *distance, size_t *punctures);

/* These take many blocks in one call, on the caller's thread. A symbol is as many bytes as q-1 needs, the high
 * one first. Sizes count bytes, and the two buffers must not overlap. */

/* Takes messages to codewords. */
int rscover_encode_blocks(rscover_code code, const uint8_t *messages, size_t size, uint8_t *codewords,
	size_t capacity);

/* Takes words to their codewords within half the distance. A word without one is copied, and counts in *lost.
 * Bytes that are no symbol of the field are damage at a known position, and are mended as an erasure. */
int rscover_decode_blocks(rscover_code code, const uint8_t *words, size_t size, uint8_t *codewords,
	size_t capacity, size_t *lost);

#ifdef __cplusplus
}
#endif

#endif
