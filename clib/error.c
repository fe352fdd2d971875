/* Each thread's last error.
 *
 * The messages are on the heap. Go puts all the thread-local variables of this library into a small reserve that the
 * whole process shares, and dlopen fails where they do not fit. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "bridge.h"

enum { MESSAGE_SIZE = 512 };

static pthread_key_t messages;
static int has_key;

static void make_key(void) { has_key = pthread_key_create(&messages, free) == 0; }

/* Returns this thread's buffer, or null if there is no memory for it. */
static char *own_message(void) {
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	pthread_once(&once, make_key);
	if (!has_key) return NULL;
	char *message = pthread_getspecific(messages);
	if (message) return message;
	message = calloc(MESSAGE_SIZE, 1);
	if (pthread_setspecific(messages, message) == 0) return message;
	free(message);
	return NULL;
}

const char *rsgo_last_error(void) {
	const char *message = own_message();
	return message ? message : "there was no memory for the message";
}

void rsgo_keep_error(const char *text, size_t length) {
	char *message = own_message();
	if (!message) return;
	if (length >= MESSAGE_SIZE) {
		length = MESSAGE_SIZE - 1;
		while ((text[length] & 0xc0) == 0x80) length--; /* to the start of a character */
	}
	memcpy(message, text, length);
	message[length] = 0;
}
