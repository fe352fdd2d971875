"""Runs an experiment on an executor, a shard in each task."""
from __future__ import annotations

import concurrent.futures
import contextlib
import numbers
import os
import re
import time
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from . import _command, _errors, _keywords, _task
from ._command import Rows
from ._functions import Functions
from ._parts import Parts
from ._progress import Progress

_MOST_SHARDS = 1_000_000
_ATTEMPTS = 3  # at a shard whose worker is lost
_POLL_SECONDS = 0.2
_LONGEST_PAUSE = 60.0
_IMPORT_ERROR_IN_TEXT = re.compile(r"^(ModuleNotFoundError: |ImportError: |AttributeError: .*rscover)", re.MULTILINE)


class Job(Protocol):
    """A concurrent.futures.Future, or what submitit has in its place."""

    def done(self) -> bool: ...

    def result(self) -> Any: ...

    def cancel(self) -> object: ...


class Executor(Protocol):
    def submit(self, function: Callable[[bytes], Any], task: bytes, /) -> Job: ...


def simulate(executor: Executor, shards: int | None, settled: Mapping[str, object], functions: Functions) -> Rows:
    if not hasattr(executor, "submit"):
        raise ValueError(f"an executor must have the method submit, and {type(executor).__name__} does not")
    if shards is not None and (not isinstance(shards, numbers.Integral) or not 1 <= int(shards) <= _MOST_SHARDS):
        raise ValueError(f"shards must be a whole number from 1 to {_MOST_SHARDS}, not {shards!r}")
    if "shard" in settled:
        raise ValueError("shard does not go with an executor, which runs all of them; shards is their number")
    checkpoint = settled.get("checkpoint")
    if checkpoint is not None and not isinstance(checkpoint, (str, os.PathLike)):
        raise ValueError(f"a checkpoint is the name of a file, not {checkpoint!r}")
    keywords = _keywords.portable({name: value for name, value in settled.items() if name != "checkpoint"})
    callbacks = {"callback": ",".join(functions)} if functions else {}
    outline = _command.table("simulate", {**callbacks, **keywords, "outline": True})
    plot = {name: keywords.pop(name) for name in ("plot", "plot_y") if name in keywords}

    parts = Parts(outline[0]["shard"]["run"], checkpoint or None)
    if shards is not None and parts.count not in (None, shards):
        raise ValueError(f"checkpoint {checkpoint} is left as it is: mismatch: it has shards={parts.count}")
    count = int(shards or parts.count or _default_shards(keywords.get("trials")))
    _Campaign(executor, _task.Work(keywords, _task.pickled(functions)), parts, count).run()
    return parts.merged(plot)


def _default_shards(trials: object) -> int:
    """An executor does not tell its size. So there are 64, and up to 1,024 where each still has 10,000 trials."""
    try:
        count = int(float(str(trials)))
    except ValueError:
        return 64
    return min(count, max(64, min(1024, count // 10_000)))


class _Campaign:
    """Sends the shards that are not finished, and sends again those whose worker is lost."""

    def __init__(self, executor: Executor, work: _task.Work, parts: Parts, count: int) -> None:
        self._executor = executor
        self._work = work
        self._parts = parts
        self._count = count
        self._pending: dict[int, Job] = {}  # by shard
        self._attempts: Counter[int] = Counter()
        self._start = time.monotonic()

    def run(self) -> None:
        finished = self._parts.finished
        progress = Progress(len(finished), self._count)
        try:
            for index in range(1, self._count + 1):
                if index not in finished:
                    self._send(index)
            while self._pending:
                progress.update(len(finished))
                for index in self._await_some():
                    self._collect(index)
                self._parts.save_if_due()
        finally:
            progress.clear()
            self._wind_up()

    def _send(self, index: int) -> None:
        self._attempts[index] += 1
        task = _task.pack(self._work, index, self._count)
        self._pending[index] = self._executor.submit(_task.perform, task)

    def _await_some(self) -> list[int]:
        """Returns the shards whose jobs are done, perhaps none."""
        futures = [job for job in self._pending.values() if isinstance(job, concurrent.futures.Future)]
        if futures:
            concurrent.futures.wait(futures, _POLL_SECONDS, concurrent.futures.FIRST_COMPLETED)
        else:
            # To ask such a job may load a cluster's scheduler. This pause adds a tenth to the run at most.
            time.sleep(min(_LONGEST_PAUSE, max(_POLL_SECONDS, (time.monotonic() - self._start) / 10)))
        return [index for index, job in self._pending.items() if job.done()]

    def _collect(self, index: int) -> None:
        outcome = _outcome(self._pending[index])
        if isinstance(outcome, bytes):
            self._parts.finished[index] = outcome
            del self._pending[index]
            return
        if isinstance(outcome, (ValueError, _errors.RefusedError, _task.VersionError)):
            raise outcome
        if isinstance(outcome, concurrent.futures.CancelledError):
            # Sending it again would wait for ever on a scheduler that is gone.
            raise _errors.ProcessError(f"the executor cancelled shard {index}; its scheduler may have stopped")
        if _is_import_error(outcome):
            raise _task.VersionError(f"a worker has no rscover, or an older one than {_task.version()}: {outcome}")
        if isinstance(outcome, concurrent.futures.BrokenExecutor) or self._attempts[index] == _ATTEMPTS:
            raise outcome
        self._send(index)

    def _wind_up(self) -> None:
        """Keeps what is done, and cancels the rest. No fault of the executor's may hide the first error."""
        waiting = []
        for index, job in self._pending.items():
            with contextlib.suppress(Exception, KeyboardInterrupt):  # a pool's workers get Ctrl-C too, and pass it on
                if not job.done():
                    waiting.append(job)
                elif isinstance(outcome := job.result(), bytes):
                    self._parts.finished[index] = outcome
        try:
            self._parts.save()
        finally:
            for job in reversed(waiting):
                with contextlib.suppress(Exception):
                    job.cancel()


def _is_import_error(error: Exception) -> bool:
    """An AttributeError is a name that an older package lacks. submitit passes on only the text of a traceback."""
    if isinstance(error, ImportError) or isinstance(error, AttributeError) and "rscover" in str(error):
        return True
    return _IMPORT_ERROR_IN_TEXT.search(str(error)) is not None


def _outcome(job: Job) -> bytes | Exception:
    try:
        outcome: bytes | Exception = job.result()
    except Exception as error:
        return error
    return outcome
