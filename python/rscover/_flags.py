"""Turns settled keywords into the command's flags. It needs no NumPy, as a worker may be unable to import that."""
from __future__ import annotations

import contextlib
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ._limits import FIRST_ROUNDED_FLOAT, MOST_BITS

# These keywords take lists that can be too long for a command line, so they reach the command in files.
IN_FILES = ("points", "multipliers", "matrix")


class Attached(NamedTuple):
    """The content of a flag's file. It is written where the command runs, which may be another machine."""

    data: bytes


@contextlib.contextmanager
def flags(keywords: Mapping[str, object]) -> Iterator[list[str]]:
    """Yields the flags for settled keywords. The files that they name last as long as the block."""
    with tempfile.TemporaryDirectory(prefix="rscover-") as folder:
        yield [_flag(name, value, Path(folder)) for name, value in keywords.items()]


def _flag(name: str, value: object, folder: Path) -> str:
    flag = "-" + name if len(name) == 1 else "--" + name.replace("_", "-")
    if value is True:
        return flag
    if isinstance(value, Attached) or name in IN_FILES and isinstance(value, Sequence) and not isinstance(value, str):
        path = folder / name
        path.write_bytes(value.data if isinstance(value, Attached) else "".join(f"{x}\n" for x in value).encode())
        return f"{flag}=@{path}" if name in IN_FILES else f"{flag}={path}"
    return f"{flag}={text(value)}"


def text(value: Any) -> str:
    """Returns a flag's value as the command line has it. The command checks it."""
    if isinstance(value, float) and value.is_integer() and abs(value) < FIRST_ROUNDED_FLOAT:
        return str(int(value))
    if isinstance(value, float) and value.is_integer():
        return f"{value:.0f}.0"  # it may be rounded, so only a flag that takes fractions reads it
    if isinstance(value, int) and value.bit_length() > 2 * MOST_BITS:
        raise ValueError(f"a number of {value.bit_length()} bits is outside the limits")
    if isinstance(value, str) or not isinstance(value, Iterable):
        return str(value)
    if getattr(value, "ndim", 1) == 0:  # NumPy's array of one number counts as iterable, and is not
        return text(getattr(value, "item")())
    return ",".join(map(text, value))
