/* Each thread's last error. */
#include <string.h>

#include "bridge.h"

static _Thread_local char last_error[512];

const char *rscover_error(void) { return last_error; }

void keep_error(const char *text, size_t length) {
	if (length >= sizeof last_error) {
		length = sizeof last_error - 1;
		while ((text[length] & 0xc0) == 0x80) length--; /* to the start of a character */
	}
	memcpy(last_error, text, length);
	last_error[length] = 0;
}
