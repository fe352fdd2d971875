"""What a worker does with one shard of an experiment. All that goes either way is a value."""
from __future__ import annotations

import contextlib
import importlib
import importlib.metadata
import os
import pickle
import socket
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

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


class Work(NamedTuple):
    """What all shards of an experiment share."""

    keywords: Mapping[str, object]
    functions: bytes  # the user's, pickled; or empty


def pickled(functions: Mapping[str, object]) -> bytes:
    """With cloudpickle installed, a worker need not be able to import them."""
    if not functions:
        return b""
    try:
        dumps = importlib.import_module("cloudpickle").dumps
    except ImportError:
        dumps = pickle.dumps
    try:
        return bytes(dumps(dict(functions), protocol=4))
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise ValueError(
            f"a function cannot be sent to workers ({error}); put it at the top of a module, or install cloudpickle"
        ) from None


def pack(work: Work, index: int, count: int) -> bytes:
    """Returns the task for one shard."""
    keywords = {"threads": 1, **work.keywords, "shard": f"{index}/{count}"}
    functions = [work.functions] if work.functions else []  # an older worker gets as far as to compare versions
    call = _Call(run_shard, keywords, version(), *functions)
    # Unpickling ignores what follows. Dask would answer an equal task from its cache, even one that has failed.
    return pickle.dumps(call, protocol=4) + os.urandom(16)


def run_shard(keywords: Mapping[str, object], wanted: str, functions: bytes = b"") -> bytes | Exception:
    """Returns the shard's file. An error is returned too, as some executors do not keep the type of a raised one."""
    try:
        if version() != wanted:
            worker = f"{socket.gethostname()} (process {os.getpid()})"
            return VersionError(f"the worker on {worker} has rscover {version()}, and the caller has {wanted}")
        if functions:
            from . import _functions
            return _functions.run(keywords, _unpickled(functions)).checked().output
        return _command.run("simulate", keywords).checked().output
    except (ValueError, _errors.RefusedError, _errors.ProcessError) as error:
        return error


def _unpickled(functions: bytes) -> Any:
    try:
        return pickle.loads(functions)
    except (ImportError, AttributeError) as error:
        raise ValueError(f"a worker cannot import your function ({error}); install cloudpickle on both sides") from None
