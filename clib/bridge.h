/* What the Go files share. cgo writes no const, but keeps a typedef. So the compiler holds each exported function
 * to its prototype in rscover.h. */
#include "include/rscover.h"

typedef const char in_char;
typedef const uint8_t in_byte;
typedef const uint64_t in_limb;
typedef const size_t in_size;

__attribute__((visibility("hidden"))) void keep_error(const char *text, size_t length);
