/* What the Go files and the C files share. */
#include "include/rscover.h"

/* cgo writes no const, but keeps a typedef. With these, the Go functions have the prototypes of rscover.h. */
typedef const char in_char;
typedef const uint8_t in_byte;
typedef const uint64_t in_limb;
typedef const size_t in_size;

/* Stores the message that rscover_error will give on this thread. The text needs no final zero. */
void rsgo_keep_error(const char *text, size_t length);

/* Returns the message that this thread stored last. */
const char *rsgo_last_error(void);
