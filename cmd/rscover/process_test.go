//go:build linux

package main

import (
	"bufio"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rscover/rscover/internal/testkit"
)

func rscover(arguments string) *exec.Cmd {
	return exec.Command("rscover", strings.Fields(arguments)...)
}

// Each run is stopped as soon as its checkpoint shows progress, and the last must
// print what a run that nobody disturbed prints.
func TestCheckpointSurvivesSignals(t *testing.T) {
	if testing.Short() {
		t.Skip("checkpoints come a second apart")
	}
	t.Parallel()
	const simulate = "simulate -q 47 -n 46 -k 20..23 --decoder search --trials 1500 --format jsonl"
	path := filepath.Join(t.TempDir(), "checkpoint")
	started := regexp.MustCompile(`"done":[1-9]`)
	for _, signal := range []os.Signal{syscall.SIGKILL, os.Interrupt, syscall.SIGKILL} {
		before, _ := os.ReadFile(path)
		command := rscover(simulate + " --threads 1 --checkpoint " + path)
		testkit.Must(0, command.Start())
		ended := make(chan error, 1)
		go func() { ended <- command.Wait() }()
		for now := before; len(ended) == 0 &&
			(bytes.Equal(now, before) || !started.Match(now)); now, _ = os.ReadFile(path) {
			time.Sleep(5 * time.Millisecond)
		}
		// On a machine that is fast enough, a later run may be over already.
		_ = command.Process.Signal(signal)
		code := exitCode(<-ended)
		if code != map[os.Signal]int{syscall.SIGKILL: -1, os.Interrupt: 1}[signal] && (code != 0 || before == nil) {
			t.Fatalf("exit code %d after %v", code, signal)
		}
	}
	got := testkit.Must(rscover(simulate + " --checkpoint " + path).Output())
	want := testkit.Must(rscover(simulate).Output())
	if !bytes.Equal(got, want) {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// The first word is answered at once, and the second would take an hour.
func TestInterrupt(t *testing.T) {
	for _, second := range []string{"", "3 1 4 1 5 9 2 6\n"} {
		command := rscover("cover -q 257 -k 4 --decoder search --effort 1e11 --max-work 1e18")
		stdin, stdout := testkit.Must(command.StdinPipe()), testkit.Must(command.StdoutPipe())
		var notes strings.Builder
		command.Stderr = &notes
		testkit.Must(0, command.Start())
		testkit.Must(stdin.Write([]byte("1 1 1 1 1 1 1 1\n" + second)))
		testkit.Must(bufio.NewReader(stdout).ReadString('\n'))
		testkit.Must(0, command.Process.Signal(os.Interrupt))
		if code := exitCode(command.Wait()); code != 1 || notes.String() != "rscover: interrupted\n" {
			t.Errorf("exit code %d, %q", code, &notes)
		}
	}
}

func shell(script string) (output string, code int) {
	out, err := exec.Command("bash", "-c", script).CombinedOutput()
	return string(out), exitCode(err)
}

func TestClosedPipeAndFullDisk(t *testing.T) {
	out, _ := shell(`yes 1 2 3 | rscover decode -q 7 -k 2 | head -1; echo "${PIPESTATUS[1]}"`)
	if !strings.HasSuffix(out, "message 0 1\n0\n") || strings.Contains(out, "rscover") {
		t.Errorf("a closed pipe: %q", out)
	}
	if out, code := shell("echo 1 2 3 | rscover decode -q 7 -k 2 >/dev/full"); code != 1 ||
		!strings.Contains(out, "no space left") {
		t.Errorf("a full disk: exit code %d, %q", code, out)
	}
}

// What is past a limit must be refused before the memory or the time is taken.
func TestRefusalsUnderCaps(t *testing.T) {
	if testkit.Racing() {
		t.Skip("the race detector needs more memory than the cap")
	}
	t.Parallel()
	for command, cause := range map[string]string{

		`head -c 60000000 /dev/zero | tr '\0' 1 | rscover cover -q 7 -k 2`: "at most 32 MiB",

		"rscover cover -q 2^61-1 -n 2000000000 -k 2": "1 to 1048576",

		"rscover cover -q 2^16 -n 9999 -k 64 --decoder gs " +
			"--multiplicity 2^63-1": "would fit",
		"rscover cover -q 65536 -n 65536 -k 2 --decoder gs --multiplicity 2^63-1": "search",
		"rscover decode -q 65536 -n 65535 -k 32768 " +
			"--multiplicity 2^63-1": "would fit",
		"rscover decode -q 256 -n 255 -k 128 --radius 127": "1 GiB",

		"rscover decode -q 65536 -n 65535 -k 20 --radius 65000": "would fit",

		"seq -s ' ' 255 | awk '{for(i=1;i<=NF;i++)$i=i*i%251}1' | rscover cover -q 256 -k 64 " +
			"--decoder map": "only the cheap radii",
		"rscover simulate -q 47 -n 46 -k 1..10^12 --decoder bw --trials 1":      "1 to 1048576",
		"rscover simulate -q 2..2^62 -n 2 -k 1 --decoder bw --trials 1":         "at most 65536 values",
		"rscover simulate -q 65536 -n 65536 -k 1..9999 --decoder bw --trials 1": "add up to more",
		"rscover simulate -q 47 -n 46 -k 23 --decoder bw --exact":               "cosets",
		"rscover bounds -q 65536 -n 1..1000 -k 1..1000":                         "combinations",
		"rscover bounds -q 65536 -n 65536 -k 2":                                 "up to n = 4096",
	} {
		if out, code := shell("ulimit -d 524288 -t 20; " + command); code != 2 || !strings.Contains(out, cause) {
			t.Errorf("%s: exit code %d, %.300s", command, code, out)
		}
	}
}
