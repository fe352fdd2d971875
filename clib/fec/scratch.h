/* The working memory of one call. The stack cannot hold it, since a thread may have only 16 KiB of that, and malloc
 * would add a twentieth to the time of a short block. So each thread keeps one piece, until it ends. */
#include <pthread.h>
#include <stdlib.h>

enum { KEPT_BYTES = 24 << 10 }; /* enough for words of 1,024 symbols */

static pthread_key_t kept_scratch;
static int scratch_is_kept;

__attribute__((constructor)) static void make_scratch_key(void) {
	scratch_is_kept = pthread_key_create(&kept_scratch, free) == 0;
}

static int is_kept(size_t size) { return scratch_is_kept && size <= KEPT_BYTES; }

/* Returns null if there is no memory. A thread holds one piece at a time. */
static void *take_scratch(size_t size) {
	if (!is_kept(size)) return malloc(size);
	void *scratch = pthread_getspecific(kept_scratch);
	if (scratch) return scratch;
	scratch = malloc(KEPT_BYTES);
	if (pthread_setspecific(kept_scratch, scratch) == 0) return scratch;
	free(scratch);
	return NULL;
}

static void return_scratch(void *scratch, size_t size) {
	if (!is_kept(size)) free(scratch);
}
