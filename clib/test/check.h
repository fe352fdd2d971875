#include <stdio.h>
#include <stdlib.h>

/* Unlike assert, it cannot be switched off. */
#define CHECK(condition) \
	((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))
