/* Starts the Go runtime with all signals blocked.
 *
 * The runtime's constructor starts its first thread, and all its threads keep the mask of that moment. Were a signal
 * open in them, it could kill a program that blocks it in main and takes it by sigwait. In an ELF library the
 * constructors with a priority run first, and the rest in the order of linking, which has this file after Go's.
 *
 * The static library lacks this file, since the program's own constructors would run between these two. */
#include <signal.h>
#include <stddef.h>

static sigset_t before;

__attribute__((constructor(101))) static void block_signals(void) {
	sigset_t all;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
}

__attribute__((constructor)) static void restore_signals(void) { pthread_sigmask(SIG_SETMASK, &before, NULL); }
