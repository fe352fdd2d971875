/* Uses the functions of fec.h as daemons do: across fork, beside sigwait, and on small stacks. The argument says how
 * the program was linked: "shared" or "static". */
#include <limits.h>
#include <pthread.h>
#include <string.h>

#include <fec.h>

#include "check.h"
#include "process.h"

enum {
	N = 255,
	K = 223,
	BLOCKS = 30000, /* so many that the Go runtime collects garbage, for which it needs its threads */
	SMALL_STACK = 16 << 10,
	PATIENCE = 300 /* seconds, after which a process counts as hung */
};

static void *rs;

static void mend_blocks(void) {
	unsigned char sent[N] = {1, 2, 3}, block[N];
	encode_rs_char(rs, sent, sent + K);
	for (int i = 0; i < BLOCKS; i++) {
		int positions[N - K] = {i % 100, 100 + i % 7};
		memcpy(block, sent, N);
		block[positions[0]]++;
		block[positions[1]]++;
		block[200 + i % 50]++;
		CHECK(decode_rs_char(rs, block, positions, 2) == 3 && !memcmp(block, sent, N));
	}
}

static void mend_beside_sigwait(void) { check_sigwait(mend_blocks); }

static void *mend_short_and_long_blocks(void *unused) {
	mend_blocks();
	for (int n = 1000; n <= 4000; n += 3000) {
		void *wide = init_rs_int(12, 0x1053, 0, 1, 64, 4095 - n);
		unsigned *word = calloc(n, sizeof *word);
		word[0] = 1;
		encode_rs_int(wide, word, word + n - 64);
		word[5] = 1;
		CHECK(decode_rs_int(wide, word, NULL, 0) == 1);
		free(word);
		free_rs_int(wide);
	}
	return unused;
}

/* Runs the work on two threads at once, each with a small stack. */
static void on_small_stacks(void *(*work)(void *)) {
	pthread_t threads[2];
	pthread_attr_t small;
	CHECK(pthread_attr_init(&small) == 0);
	CHECK(pthread_attr_setstacksize(&small, SMALL_STACK > PTHREAD_STACK_MIN ? SMALL_STACK : PTHREAD_STACK_MIN) == 0);
	for (int i = 0; i < 2; i++) CHECK(pthread_create(&threads[i], &small, work, NULL) == 0);
	for (int i = 0; i < 2; i++) CHECK(pthread_join(threads[i], NULL) == 0);
}

static void mend_on_small_stacks(void) { on_small_stacks(mend_short_and_long_blocks); }

static void *fail_to_decode(void *unused) {
	unsigned char block[N] = {1};
	CHECK(decode_rs_char(rs, block, NULL, 0) == -1 && decode_rs_8(block, NULL, 0, 0) == -1 && block[0] == 1);
	return unused;
}

static void decode_too_late(void) { on_small_stacks(fail_to_decode); }

static void encode_too_late(void) {
	unsigned char block[N] = {1};
	encode_rs_char(rs, block, block + K);
}

static char complaints[1024];

/* Returns the status of a child that does the work, and leaves its standard error in `complaints`. */
static int in_child(void (*work)(void)) {
	FILE *log = tmpfile();
	CHECK(log);
	const pid_t child = fork();
	if (child == 0) {
		alarm(PATIENCE);
		CHECK(dup2(fileno(log), STDERR_FILENO) >= 0 && chdir("/") == 0);
		work();
		free_rs_char(rs);
		exit(0);
	}
	const int status = status_of(child);
	rewind(log);
	complaints[fread(complaints, 1, sizeof complaints - 1, log)] = 0;
	fclose(log);
	return status;
}

static void check_works_in_child(void (*work)(void)) {
	const int status = in_child(work);
	fputs(complaints, stderr);
	CHECK(status == 0 && !complaints[0]);
}

static int one_line_names_fork(void) {
	return strstr(complaints, "was forked") && strchr(complaints, '\n') == strrchr(complaints, '\n');
}

int main(int argc, char **argv) {
	CHECK(argc == 2);
	alarm(PATIENCE);
	rs = init_rs_char(8, 0x11d, 0, 1, N - K, 0);
	CHECK(rs);
	if (!strcmp(argv[1], "shared")) {
		check_works_in_child(mend_beside_sigwait);
		check_works_in_child(mend_on_small_stacks);
	}
	mend_on_small_stacks();
	CHECK(in_child(decode_too_late) == 0 && one_line_names_fork());
	const int status = in_child(encode_too_late);
	CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT && one_line_names_fork());
	mend_blocks();
}
