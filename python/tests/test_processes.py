import gc
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import rscover

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="children are found in /proc")

WORD = [3, 1, 4, 1, 5, 9, 2, 6]
ENDLESS = {"decoder": "search", "effort": 1e12}


def make():
    return rscover.Code(q=257, n=8, k=4, max_work=1e18)


def workers(parent):
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if f"--parent={parent}\0".encode() in (process / "cmdline").read_bytes():
                found.add(int(process.name))
        except OSError:
            pass  # it has just ended
    return found


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize("count", [1, 255, 256, 257, 8192, 300_000])
def test_no_batch_deadlocks(count):
    code = make()
    messages = np.random.default_rng(1).integers(0, 257, (count, 4))
    assert np.array_equal(code.cover(code.encode(messages), decoder="bw").message, messages)


def test_an_error_in_a_large_batch_is_no_deadlock():
    erased = np.zeros((300_000, 8), bool)
    erased[5] = True
    with pytest.raises(ValueError, match="word 5: too many"):
        make().decode(np.zeros(erased.shape, int), erasures=erased)


def round_trips(code, seed):
    messages = np.random.default_rng(seed).integers(0, 257, (200, 4))
    return all(np.array_equal(code.decode(code.encode(m))[0].message, m) for m in messages)


def test_threads_share_a_code():
    code = make()
    with ThreadPoolExecutor(8) as threads:
        assert all(threads.map(round_trips, [code] * 8, range(8)))


def test_pickles_and_forks():
    code = make()
    assert round_trips(code, 0) and round_trips(pickle.loads(pickle.dumps(code)), 0)
    context = multiprocessing.get_context("fork")
    children = [context.Process(target=lambda: sys.exit(not round_trips(code, os.getpid()))) for _ in range(3)]
    for child in children:
        child.start()
    assert round_trips(code, 1)
    for child in children:
        child.join()
        assert child.exitcode == 0
        wait_until(lambda: not workers(child.pid))
    assert round_trips(code, 2)


def test_one_process_for_each_decoder_while_the_code_lasts():
    gc.collect()
    before = workers(os.getpid())
    code = make()
    for _ in range(3):
        code.cover(WORD, decoder="bw")
        code.decode(WORD)
    assert len(workers(os.getpid()) - before) == 3
    for effort in range(20):
        code.cover(WORD, decoder="search", effort=effort)
    assert len(workers(os.getpid()) - before) == 8
    del code
    assert workers(os.getpid()) <= before


@pytest.mark.parametrize("count", [1, 300_000])
def test_ctrl_c_leaves_the_code_usable(count):
    code = make()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts a background job with it ignored
    threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        code.cover(np.tile(WORD, (count, 1)), **ENDLESS)
    assert code.cover([1] * 8, **ENDLESS).distance == 0


def test_a_dead_child_is_an_exception():
    code = make()
    before = workers(os.getpid())
    code.cover([1] * 8, **ENDLESS)
    (child,) = workers(os.getpid()) - before
    threading.Timer(0.1, os.kill, [child, signal.SIGKILL]).start()
    with pytest.raises(rscover.ProcessError, match="-9"):
        code.cover(WORD, **ENDLESS)
    assert code.cover([1] * 8, **ENDLESS).distance == 0


@pytest.mark.parametrize("call", [
    f"rscover.Code(q=257, n=8, k=4, max_work=1e18).cover({WORD}, **{ENDLESS})",
    "rscover.simulate(q=47, n=46, k=23, decoder='gs', trials=1e9)",
])
def test_no_process_outlives_a_killed_interpreter(call):
    with subprocess.Popen([sys.executable, "-c", "import rscover; " + call]) as python:
        wait_until(lambda: workers(python.pid))
        time.sleep(0.3)
        python.kill()
    wait_until(lambda: not workers(python.pid))
