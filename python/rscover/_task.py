"""What a worker does with one shard of an experiment. All that goes either way is a value."""
from __future__ import annotations

import contextlib
import importlib.metadata
import os
import socket
from collections.abc import Mapping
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


class Task:
    """It is no tuple or dataclass, as Dask would look into those for work of its own."""

    def __init__(self, keywords: Mapping[str, object], index: int, count: int) -> None:
        self.keywords = {"threads": 1, **keywords, "shard": f"{index}/{count}"}
        self.version = version()
        self.token = os.urandom(16)  # Dask would answer an equal task from its cache, even one that has failed


def run_shard(task: Task) -> bytes | Exception:
    """Returns the shard's file. An error is returned too, as some executors do not keep the type of a raised one."""
    try:
        if version() != task.version:
            worker = f"{socket.gethostname()} (process {os.getpid()})"
            return VersionError(f"the worker on {worker} has rscover {version()}, and the caller has {task.version}")
        return _command.run("simulate", task.keywords).checked().output
    except (ValueError, _errors.RefusedError, _errors.ProcessError) as error:
        return error
