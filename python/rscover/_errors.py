"""The exceptions, and how the command's failures become them."""
from __future__ import annotations

import re
from typing import Any


class RefusedError(Exception):
    """The task is valid, but past a limit on size, work or memory. The message says what would fit."""


class HopelessError(ValueError):
    """Some bytes of a set of shards are past mending, and the message names them. rows is what repair found."""

    def __init__(self, message: str, rows: list[dict[str, Any]] | None = None) -> None:
        super().__init__(message)
        self.rows = rows or []


class ProcessError(RuntimeError):
    """The command could not start, or it died. The next call starts it anew."""


_AT_BLOCK = re.compile(r"standard input, block (\d+): ")
_IN_LIST = re.compile(r"--(points|multipliers): .*?rscover-[^/\\]*[/\\]\1(?:, line (\d+)(?:, position \d+)?)?:")
_BAD_DATA = re.compile(
    "damaged, or another kind of file|(^|: )mismatch: |written by a later release|too many erasures|faulty coverer")


def _in_our_terms(message: str) -> str:
    """The command reads our lists from temporary files, in which line i has position i−1."""
    return _IN_LIST.sub(lambda m: f"{m[1]}, position {int(m[2]) - 1}:" if m[2] else f"{m[1]}:", message)


def from_exit(status: int, notes: str, first_block: int = 1) -> Exception:
    """Reads the last note of a command that has failed. first_block is its number for the call's first word."""
    _, _, message = ("\n" + notes).rpartition("\nrscover: ")
    message, _, _ = message.partition("\nRun '")
    message = _in_our_terms(message.strip())
    block = _AT_BLOCK.match(message)
    if block:
        message = f"word {int(block[1]) - first_block}: {message[block.end():]}"
    if status == 2 and "refused: " in message:
        return RefusedError(message)
    crashed = "goroutine " in notes
    if not crashed and (status == 2 or status == 1 and (block or _BAD_DATA.search(message))):
        return ValueError(message)
    return ProcessError(f"rscover ended with status {status}: {message}")
