/* What the tests of processes share. */
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Waits for a child, and returns its status, which is 0 if it succeeded. */
static int status_of(pid_t child) {
	int status;
	CHECK(child > 0 && waitpid(child, &status, 0) == child);
	return status;
}

/* Does some work between blocking SIGTERM and taking it by sigwait. A thread that left the signal open would take it
 * first, and end the process. The work must leave the caller's own mask as it was. */
static void check_sigwait(void (*work)(void)) {
	sigset_t term, mask;
	int taken;
	sigemptyset(&term);
	sigaddset(&term, SIGTERM);
	CHECK(pthread_sigmask(SIG_BLOCK, &term, NULL) == 0);
	work();
	CHECK(kill(getpid(), SIGTERM) == 0);
	CHECK(sigwait(&term, &taken) == 0 && taken == SIGTERM);
	CHECK(pthread_sigmask(SIG_UNBLOCK, &term, &mask) == 0);
	CHECK(sigismember(&mask, SIGTERM) && !sigismember(&mask, SIGINT));
}
