"""What a worker does with one shard of an experiment. All that goes either way is a value."""
from __future__ import annotations

import contextlib
import importlib.metadata
import os
import pickle
import socket
from collections.abc import Callable, Mapping
from functools import lru_cache

from . import _command, _errors


class VersionError(_errors.ProcessError):
    """A worker has another rscover than the caller."""


@lru_cache(maxsize=None)
def _version(binary: str) -> str:
    """Names the package and its command, which RSCOVER_BINARY may have replaced."""
    package = "(not installed)"
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        package = importlib.metadata.version("rscover")
    return f"{package} with the command {_command.run('info', {}).checked().rows()[0]['version']}"


def version() -> str:
    return _version(_command.binary())


# A task is bytes, and this runs it. So neither a scheduler nor a worker needs this package to take a task in.
# A worker that lacks it fails inside the call, with an ImportError that reaches the caller.
perform = pickle.loads


class _Call:
    """To unpickle it is to call a function."""

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return self._call


def pack(keywords: Mapping[str, object], index: int, count: int) -> bytes:
    """Returns the task for one shard."""
    call = _Call(run_shard, {"threads": 1, **keywords, "shard": f"{index}/{count}"}, version())
    # Unpickling ignores what follows. Dask would answer an equal task from its cache, even one that has failed.
    return pickle.dumps(call, protocol=4) + os.urandom(16)


def run_shard(keywords: Mapping[str, object], wanted: str) -> bytes | Exception:
    """Returns the shard's file. An error is returned too, as some executors do not keep the type of a raised one."""
    try:
        if version() != wanted:
            worker = f"{socket.gethostname()} (process {os.getpid()})"
            return VersionError(f"the worker on {worker} has rscover {version()}, and the caller has {wanted}")
        return _command.run("simulate", keywords).checked().output
    except (ValueError, _errors.RefusedError, _errors.ProcessError) as error:
        return error
