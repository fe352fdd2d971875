"""Finds and starts the command, and turns keywords into its flags."""
from __future__ import annotations

import contextlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import IO, SupportsInt

import numpy as np

from . import _arrays
from ._errors import ProcessError

# These take lists that can be too long for a command line.
_IN_FILES = ("points", "multipliers")


def binary() -> str:
    """Returns the package's own copy of the command, unless RSCOVER_BINARY names another."""
    name = "rscover.exe" if sys.platform == "win32" else "rscover"
    return os.environ.get("RSCOVER_BINARY", str(Path(__file__).parent / "bin" / name))


def spelled(value: object) -> str:
    """Returns the text of a flag's value. The command checks it."""
    if isinstance(value, float) and value.is_integer() and abs(value) < _arrays.FIRST_ROUNDED_FLOAT:
        return str(int(value))
    if isinstance(value, float) and value.is_integer():
        return f"{value:.0f}.0"  # it may be rounded, so only a flag that takes fractions reads it
    if isinstance(value, int) and value.bit_length() > 2 * _arrays.MOST_BITS:
        raise ValueError(f"a number of {value.bit_length()} bits is outside the limits")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return spelled(np.asarray(value).item())
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0:
        return ",".join(map(spelled, value))
    return str(value)


def settled(keywords: Mapping[str, object]) -> dict[str, object]:
    """Drops what is not given, and copies lists, so that later changes to them do not count."""
    given = {name: value for name, value in keywords.items() if value is not None and value is not False}
    for name in _IN_FILES:
        if name in given and not isinstance(given[name], str):
            given[name] = _arrays.elements(given[name], name)
    modulus = given.get("modulus")
    if hasattr(modulus, "coeffs") and isinstance(modulus, SupportsInt):  # a polynomial from galois
        given["modulus"] = int(modulus)
    return given


@contextlib.contextmanager
def flags(keywords: Mapping[str, object]) -> Iterator[list[str]]:
    """Yields the flags for settled keywords. The files that they name last as long as the block."""
    with tempfile.TemporaryDirectory(prefix="rscover-") as folder:
        yield [_flag(name, value, Path(folder)) for name, value in keywords.items()]


def _flag(name: str, value: object, folder: Path) -> str:
    flag = "-" + name if len(name) == 1 else "--" + name.replace("_", "-")
    if value is True:
        return flag
    if name in _IN_FILES and isinstance(value, Sequence) and not isinstance(value, str):
        path = folder / name
        path.write_text("".join(f"{element}\n" for element in value))
        return f"{flag}=@{path}"
    return f"{flag}={spelled(value)}"


def start(arguments: Sequence[str], notes: IO[bytes]) -> subprocess.Popen[bytes]:
    """Starts the command, which ends when this process does.

    It has a session of its own, or on Windows a group, so that a Ctrl-C at the prompt leaves it alone.
    """
    command = [binary(), *arguments, f"--parent={os.getpid()}"]
    try:
        return subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=notes,
            bufsize=0,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    except OSError as error:
        raise ProcessError(f"cannot start {command[0]}: {error}") from error


def text_of(notes: IO[bytes]) -> str:
    notes.seek(0)
    return notes.read().decode(errors="replace")
