"""Experiments on executors. The Dask clusters are real, with worker processes on the loopback address."""
import concurrent.futures
import contextlib
import io
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import distributed
import pytest

import rscover

QUICK = {"q": 17, "n": 16, "k": [4, 8], "decoder": ["bw", "search"], "trials": 300, "effort": 5, "seed": 3}
EXACT = {"q": 7, "n": 6, "k": 2, "decoder": "gs", "exact": True}
SLOW = {"q": 257, "n": 256, "k": 64, "decoder": "gs", "multiplicity": 1, "trials": 12_000}


@pytest.fixture(scope="module")
def slow_rows():
    return rscover.simulate(**SLOW)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1", scheduler_port=0,
        dashboard_address="127.0.0.1:0", local_directory=tmp_path_factory.mktemp("dask"),
    )
    with cluster, distributed.Client(cluster) as client:
        yield client


class Recording:
    """Counts the tasks of an executor, and lets a test tamper with each."""

    def __init__(self, executor, wrap=lambda function, task, count: function):
        self.executor, self.wrap, self.jobs = executor, wrap, []

    def submit(self, function, task):
        self.jobs.append(self.executor.submit(self.wrap(function, task, len(self.jobs)), task))
        return self.jobs[-1]


@pytest.fixture
def threads():
    with concurrent.futures.ThreadPoolExecutor(1) as executor:
        yield executor


def kept(checkpoint):
    lines = checkpoint.read_text().splitlines() if checkpoint.exists() else []
    return {json.loads(line)["shard"]["index"] for line in lines}


def await_first_shard(checkpoint):
    deadline = time.monotonic() + 120
    while not kept(checkpoint):
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.mark.parametrize("shards", [None, 1, 7, 20])
@pytest.mark.parametrize("flags", [QUICK, {**QUICK, "trials": 9}, EXACT])
def test_dask_gives_the_rows_of_one_process(client, flags, shards):
    assert rscover.simulate(**flags, executor=client.get_executor(), shards=shards) == rscover.simulate(**flags)


def test_so_does_a_process_pool_and_it_plots_the_same(tmp_path):
    with concurrent.futures.ProcessPoolExecutor(2) as pool:
        rows = rscover.simulate(**QUICK, executor=pool, shards=5, plot=tmp_path / "pool.svg")
    assert rows == rscover.simulate(**QUICK, plot=tmp_path / "one.svg")
    assert (tmp_path / "pool.svg").read_bytes() == (tmp_path / "one.svg").read_bytes()


def test_jobs_need_not_be_futures():
    class Job:
        def __init__(self, function, task):
            self.result, self.done, self.cancel = lambda: function(task), lambda: True, lambda: None

    class Executor:
        submit = Job

    assert rscover.simulate(**QUICK, executor=Executor(), shards=3) == rscover.simulate(**QUICK)


def test_tasks_need_none_of_the_callers_files(threads, tmp_path):
    points = tmp_path / "points.txt"
    points.write_text("3 1 4 15 9 2 6")
    flags = {"q": 17, "k": 2, "decoder": "bw", "trials": 50, "points": f"@{points}", "multipliers": range(1, 8)}
    expected = rscover.simulate(**flags)
    executor = Recording(threads, lambda function, *_: points.unlink(missing_ok=True) or function)
    assert rscover.simulate(**flags, executor=executor, shards=2) == expected


def test_a_killed_worker_costs_only_its_shard(client, slow_rows, tmp_path):
    checkpoint, executor = tmp_path / "run.jsonl", Recording(client.get_executor())
    victim = next(iter(client.run(os.getpid).values()))
    finished_then = []

    def kill():
        await_first_shard(checkpoint)
        os.kill(victim, signal.SIGKILL)
        finished_then.extend(kept(checkpoint))

    killer = threading.Thread(target=kill)
    killer.start()
    rows = rscover.simulate(**SLOW, executor=executor, shards=24, checkpoint=checkpoint)
    killer.join()
    client.wait_for_workers(2)
    assert rows == slow_rows
    assert 0 < len(finished_then) < 24 <= len(executor.jobs) <= 26


@pytest.mark.parametrize("sign", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_caller_resumes(client, slow_rows, tmp_path, sign):
    checkpoint = tmp_path / "run.jsonl"
    script = f"""
import distributed, rscover, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
executor = distributed.Client({client.scheduler.address!r}).get_executor()
rscover.simulate(**{SLOW!r}, executor=executor, shards=24, checkpoint={str(checkpoint)!r})
"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.DEVNULL) as caller:
        try:
            await_first_shard(checkpoint)
        finally:
            caller.send_signal(sign)
    done, executor = len(kept(checkpoint)), Recording(client.get_executor())
    assert 0 < done < 24
    assert rscover.simulate(**SLOW, executor=executor, checkpoint=checkpoint) == slow_rows
    assert len(executor.jobs) == 24 - done
    assert rscover.merge(checkpoint) == slow_rows


def test_ctrl_c_cancels_the_rest_and_keeps_what_is_done(threads, tmp_path):
    checkpoint, sent, stopped = tmp_path / "run.jsonl", threading.Event(), threading.Event()

    def interrupt(task):
        sent.wait()
        raise KeyboardInterrupt

    def wrap(function, task, count):
        if count == 9:
            sent.set()
        return function if count < 3 else interrupt if count == 3 else lambda task: stopped.wait()

    executor = Recording(threads, wrap)
    with contextlib.ExitStack() as stack, pytest.raises(KeyboardInterrupt):
        stack.callback(stopped.set)
        rscover.simulate(**QUICK, executor=executor, shards=10, checkpoint=checkpoint)
    assert kept(checkpoint) == {1, 2, 3}
    assert all(job.cancelled() for job in executor.jobs[5:])


def test_a_shard_is_tried_three_times(threads):
    def lost(task):
        raise ConnectionError("the worker is gone")

    executor = Recording(threads, lambda function, task, count: lost if count < 2 else function)
    assert rscover.simulate(**QUICK, executor=executor, shards=1) == rscover.simulate(**QUICK)
    executor = Recording(threads, lambda *_: lost)
    with pytest.raises(ConnectionError):
        rscover.simulate(**QUICK, executor=executor, shards=1)
    assert len(executor.jobs) == 3


@pytest.mark.parametrize("change, error", [
    ({"q": 6}, ValueError), ({"decoder": "none"}, ValueError), ({"shards": 0}, ValueError),
    ({"shards": 2.5}, ValueError), ({"shard": "1/2"}, ValueError), ({"plot": "plot.doc"}, ValueError),
    ({"checkpoint": "no/such/folder"}, ValueError), ({"points": "@no-such-file"}, ValueError),
    ({"max_work": 1}, rscover.RefusedError),
])
def test_bad_parameters_fail_before_anything_is_sent(threads, change, error):
    executor = Recording(threads)
    with pytest.raises(error):
        rscover.simulate(**{**QUICK, **change}, executor=executor)
    assert executor.jobs == []


def test_a_checkpoint_that_does_not_fit_is_left_alone(threads, tmp_path):
    ours, plain, damaged = tmp_path / "ours", tmp_path / "plain", tmp_path / "damaged"
    rscover.simulate(**QUICK, executor=threads, shards=3, checkpoint=ours)
    rscover.simulate(**QUICK, checkpoint=plain)
    damaged.write_text(ours.read_text().replace('_histogram":[0', '_histogram":[1', 1))
    for path, change, cause in [
        (ours, {"seed": 4}, "other codes"), (ours, {"shards": 4}, "shards=3"), (plain, {}, "without an executor"),
        (damaged, {}, "checksum"), (plain, {"seed": 4, "executor": None}, "other codes"),
    ]:
        before, executor = path.read_bytes(), Recording(threads)
        with pytest.raises(ValueError, match=f"left as it is.*{cause}"):
            rscover.simulate(**{**QUICK, "executor": executor, **change}, checkpoint=path)
        assert executor.jobs == [] and path.read_bytes() == before


def test_a_stored_checkpoint_opens(threads, tmp_path):
    checkpoint, executor = tmp_path / "run.jsonl", Recording(threads)
    checkpoint.write_bytes((Path(__file__).parent / "testdata/checkpoint-v1.jsonl").read_bytes())
    flags = {"q": 7, "n": 6, "k": [2, 3], "decoder": "bw", "trials": 100}
    assert rscover.simulate(**flags, executor=executor, checkpoint=checkpoint) == rscover.simulate(**flags)
    assert len(executor.jobs) == 1


def test_a_worker_with_another_version_is_named(tmp_path):
    other = tmp_path / "rscover"
    other.write_text("""#!/bin/sh\necho '{"version": "v9.9.9"}'\n""")
    other.chmod(0o755)
    with concurrent.futures.ProcessPoolExecutor(1, initializer=use_binary, initargs=[other]) as pool:
        worker = pool.submit(os.getpid).result()
        with pytest.raises(rscover.ProcessError, match=rf"worker on .*process {worker}.*v9\.9\.9"):
            rscover.simulate(**QUICK, executor=pool)


def use_binary(path):
    os.environ["RSCOVER_BINARY"] = str(path)


def test_progress_shows_only_where_it_is_watched(threads):
    terminal = type("Terminal", (io.StringIO,), {"isatty": lambda _: True})
    notebook = type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})
    for kind in terminal, notebook, io.StringIO:
        with contextlib.redirect_stderr(kind()) as stream:
            rscover.simulate(**QUICK, executor=threads, shards=4)
        assert ("of 4 shards" in stream.getvalue()) == (kind is not io.StringIO)


def test_merge_joins_the_commands_parts(tmp_path):
    paths = [tmp_path / f"part-{index}.jsonl" for index in (2, 1)]
    for path in paths:
        command = f"simulate -q 7 -n 6 -k 2 --decoder bw --trials 50 --format jsonl --shard {path.stem[-1]}/2"
        path.write_bytes(subprocess.check_output([sys.executable, "-m", "rscover", *command.split()]))
    whole = rscover.simulate(q=7, n=6, k=2, decoder="bw", trials=50)
    assert rscover.merge(*paths) == rscover.merge(tmp_path.glob("part-*"), plot=tmp_path / "plot.png") == whole
    assert (tmp_path / "plot.png").stat().st_size > 0
    for given in paths[:1], paths * 2, []:
        with pytest.raises(ValueError, match="missing|doubled|no parts"):
            rscover.merge(given)
    with pytest.raises(FileNotFoundError):
        rscover.merge(tmp_path / "absent")


def test_a_worker_without_the_package_is_named(threads):
    def elsewhere(function, task):
        script = "import pickle, sys\nf, t = pickle.load(sys.stdin.buffer)\ntry: f(t)\nexcept ImportError: sys.exit(7)"
        ended = subprocess.run([sys.executable, "-I", "-S", "-c", script], input=pickle.dumps((function, task)))
        assert ended.returncode == 7
        raise ModuleNotFoundError("No module named 'rscover'")

    executor = Recording(threads, lambda function, *_: lambda task: elsewhere(function, task))
    with pytest.raises(rscover.ProcessError, match="a worker has no rscover"):
        rscover.simulate(**QUICK, executor=executor, shards=1)


def test_a_task_runs_without_numpy(threads):
    def lean(function, task):
        script = "import pickle, sys\nsys.modules['numpy'] = None\nf, t = pickle.load(sys.stdin.buffer)\n"
        script += "sys.stdout.buffer.write(f(t))"
        return subprocess.check_output([sys.executable, "-c", script], input=pickle.dumps((function, task)))

    executor = Recording(threads, lambda function, *_: lambda task: lean(function, task))
    flags = {**QUICK, "points": range(16)}
    assert rscover.simulate(**flags, executor=executor, shards=2) == rscover.simulate(**flags)


@pytest.mark.skipif(not hasattr(concurrent.futures, "InterpreterPoolExecutor"), reason="it came with Python 3.14")
def test_subinterpreters_give_the_same_rows():
    with concurrent.futures.InterpreterPoolExecutor(2) as pool:
        assert rscover.simulate(**QUICK, executor=pool, shards=3) == rscover.simulate(**QUICK)


def test_a_dead_scheduler_ends_the_run(tmp_path):
    address, checkpoint = tmp_path / "scheduler.json", tmp_path / "run.jsonl"
    here = ["--host", "127.0.0.1", "--scheduler-file", str(address), "--dashboard-address", "127.0.0.1:0"]
    with contextlib.ExitStack() as stack:
        def start(module, *flags):
            command = [sys.executable, "-m", f"distributed.cli.dask_{module}", *here, "--no-dashboard", *flags]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, cwd=tmp_path))
            stack.callback(process.kill)
            return process

        scheduler = start("scheduler", "--port", "0")
        start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", str(tmp_path))
        own = stack.enter_context(distributed.Client(scheduler_file=str(address), timeout=30, set_as_default=False))
        killer = threading.Thread(target=lambda: (await_first_shard(checkpoint), scheduler.kill()))
        killer.start()
        executor = Recording(own.get_executor())
        with pytest.raises(rscover.ProcessError, match="scheduler may have stopped"):
            rscover.simulate(**{**SLOW, "trials": 600_000}, executor=executor, shards=200, checkpoint=checkpoint)
        killer.join()
        assert len(executor.jobs) == 200 and kept(checkpoint)


def test_jobs_that_are_no_futures_are_asked_ever_less_often(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: clock[0])
    pauses = []

    class Job:
        def __init__(self, function, task):
            self.result, self.cancel = lambda: function(task), lambda: None
            self.done = lambda: clock[0] > 3600

    def sleep(seconds):
        pauses.append(seconds)
        clock[0] += seconds

    monkeypatch.setattr(time, "sleep", sleep)
    rscover.simulate(**QUICK, executor=type("Executor", (), {"submit": Job})(), shards=1)
    assert len(pauses) < 150 and max(pauses) == 60


def test_a_worker_without_the_package_may_say_so_only_in_text(threads):
    def as_submitit_fails(task):
        raise RuntimeError("Job failed with trace:\nTraceback:\n  …\nModuleNotFoundError: No module named 'rscover'\n")

    executor = Recording(threads, lambda *_: as_submitit_fails)
    with pytest.raises(rscover.ProcessError, match="a worker has no rscover"):
        rscover.simulate(**QUICK, executor=executor, shards=1)
    assert len(executor.jobs) == 1


def test_a_run_of_ones_own_function_saves_its_checkpoint_without_a_signal(tmp_path, monkeypatch):
    """Windows has none that a process can handle."""
    monkeypatch.setattr(subprocess.Popen, "terminate", lambda *_: pytest.fail("a signal was sent"))
    flags, seen = {"q": 17, "n": 16, "k": 4, "trials": 50_000, "threads": 1}, []

    def zeros(code, words):
        seen.append(len(words))
        if len(seen) == 4:
            raise KeyboardInterrupt
        return words * 0

    with pytest.raises(KeyboardInterrupt):
        rscover.simulate(**flags, decoder=zeros, checkpoint=tmp_path / "run")
    rows = rscover.simulate(**flags, decoder=zeros, checkpoint=tmp_path / "run")
    assert sum(seen[4:]) < flags["trials"]
    assert rows == rscover.simulate(**flags, decoder=zeros)
