"""Finds and runs the command. It needs no NumPy."""
from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from types import FrameType
from typing import IO, Any, NamedTuple, Union

from . import _errors, _flags

FileName = Union[str, "os.PathLike[str]"]
Rows = list[dict[str, Any]]

# The most characters of file names on a command line. Windows allows 32,767 in all.
_LONGEST_OPERANDS = 16_000

Attached = _flags.Attached  # the pickles of earlier releases name it here


def binary() -> str:
    """Returns the package's own copy of the command, unless RSCOVER_BINARY names another."""
    name = "rscover.exe" if sys.platform == "win32" else "rscover"
    return os.environ.get("RSCOVER_BINARY", str(Path(__file__).parent / "bin" / name))


def start(arguments: Sequence[str], notes: IO[bytes]) -> subprocess.Popen[bytes]:
    """Starts the command, which ends when this process does.

    It has a session of its own, or on Windows a group, so that a Ctrl-C at the prompt leaves it alone.
    """
    command = [binary(), f"--parent={os.getpid()}", *arguments]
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
        raise _errors.ProcessError(f"cannot start {command[0]}: {error}") from error


def text_of(notes: IO[bytes]) -> str:
    notes.seek(0)
    return notes.read().decode(errors="replace")


class Run(NamedTuple):
    """What a command that prints a table has left."""

    status: int
    output: bytes
    notes: str

    def checked(self) -> Run:
        if self.status != 0:
            raise _errors.from_exit(self.status, self.notes)
        return self

    def rows(self) -> Rows:
        return [json.loads(line, parse_float=_number) for line in self.output.splitlines()]


def _number(text: str) -> float | Decimal:
    exact = Decimal(text)
    fits = exact == 0 or Decimal(sys.float_info.min) <= exact.copy_abs() <= Decimal(sys.float_info.max)
    return float(text) if fits else exact


def run(command: str, keywords: Mapping[str, object], files: Iterable[FileName] = ()) -> Run:
    """Runs a command that prints a table to its end. The keywords are settled."""
    operands = [os.path.join(".", "-") if os.fspath(name) == "-" else os.fspath(name) for name in files]
    if sum(len(name) + 1 for name in operands) > _LONGEST_OPERANDS:
        keywords = {**keywords, "files_from": _flags.Attached(_joined(operands))}
        operands = []
    with _flags.flags(keywords) as given, tempfile.TemporaryFile() as notes:
        with start([command, *given, "--format=jsonl", "--until-input", "--", *operands], notes) as process:
            try:
                assert process.stdout is not None
                output = process.stdout.read()
                process.wait()
            except BaseException:
                with contextlib.suppress(OSError):  # it has ended already
                    process.communicate(b"\n")  # a request to end, on which it saves its checkpoint
                raise
        return Run(process.returncode, output, text_of(notes))


def _joined(names: Sequence[str]) -> bytes:
    """Returns the content of a file for --files-from."""
    if any("\0" in name or not name for name in names):
        raise ValueError("the name of a file is empty, or has a null byte")
    return b"".join(os.fsencode(name) + b"\0" for name in names)


def warn(notes: Iterable[str]) -> None:
    """Passes the command's notes on, as warnings about the user's line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for note in notes:
        warnings.warn(note, stacklevel=level)


def table(command: str, keywords: Mapping[str, object], files: Iterable[FileName] = ()) -> Rows:
    """Returns the rows of a command that must succeed."""
    return rows_of(run(command, keywords, files))


def rows_of(ended: Run) -> Rows:
    warn(ended.checked().notes.splitlines())
    return ended.rows()
