/* How fec.c reaches librscover.
 *
 * librscover starts threads as it is loaded, and a child of fork cannot use them. So a shared shim is not linked with
 * it, but loads the file LIBRSCOVER when the first block comes. Until then the program may fork, as daemons do. A
 * static shim is compiled without that name, and is linked as usual. */
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <rscover.h>

#define EACH_FUNCTION(X) X(error) X(new_cyclic) X(new_named) X(free) X(encode) X(decode)
#define DECLARE(name) __typeof__(rscover_##name) *name;

struct library {
	EACH_FUNCTION(DECLARE)
};

/* Makes `library` ready. It returns null, or why that cannot be done. */
static const char *load_library(void);

#ifndef LIBRSCOVER

#define LINK(name) .name = rscover_##name,
static const struct library library = {EACH_FUNCTION(LINK)};

static const char *load_library(void) { return NULL; }

#else

static struct library library;
static char load_fault[512];
static atomic_bool load_is_over;

/* Opens the library in the shim's own folder. The shim's run path leads there too, but a sanitizer's dlopen does not
 * follow it. */
static void *open_beside_shim(void) {
	Dl_info shim;
	const char *slash = dladdr(&library, &shim) ? strrchr(shim.dli_fname, '/') : NULL;
	char *path;
	if (!slash || asprintf(&path, "%.*s/%s", (int)(slash - shim.dli_fname), shim.dli_fname, LIBRSCOVER) < 0)
		return NULL;
	void *handle = dlopen(path, RTLD_NOW);
	free(path);
	return handle;
}

static void keep_load_fault(void) {
	const char *cause = dlerror();
	snprintf(load_fault, sizeof load_fault, "%s", cause ? cause : "cannot load " LIBRSCOVER);
}

/* The library's threads keep the signal mask with which it is loaded. They must not take the program's signals. */
static void *open_with_signals_blocked(void) {
	sigset_t all, before;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	void *handle = dlopen(LIBRSCOVER, RTLD_NOW);
	if (!handle) handle = open_beside_shim();
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	return handle;
}

static void load_once(void) {
	void *handle = open_with_signals_blocked();
#define FIND(name) && (library.name = dlsym(handle, "rscover_" #name))
	if (!(handle EACH_FUNCTION(FIND))) keep_load_fault();
	load_is_over = 1;
}

static const char *load_library(void) {
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	static _Atomic pid_t loader; /* the process that began to load */
	pid_t none = 0;
	atomic_compare_exchange_strong(&loader, &none, getpid());
	if (!load_is_over && loader != getpid()) return "this process was forked while another thread loaded " LIBRSCOVER;
	pthread_once(&once, load_once);
	return load_fault[0] ? load_fault : NULL;
}

#endif
