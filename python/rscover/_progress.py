"""One line that says how far an experiment is."""
from __future__ import annotations

import datetime
import sys
import time

_SECONDS_BETWEEN = 0.2


def _is_watched() -> bool:
    """A notebook's stream is no terminal, and shows a line that is written over all the same."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or sys.stderr is not None and sys.stderr.isatty()


class Progress:
    """It shows on a terminal and in a notebook, and is silent in a log."""

    def __init__(self, done: int, total: int) -> None:
        self._watched = _is_watched()
        self._first = done
        self._total = total
        self._start = time.monotonic()
        self._next = self._start
        self._width = 0

    def update(self, done: int) -> None:
        now = time.monotonic()
        if not self._watched or now < self._next:
            return
        self._next = now + _SECONDS_BETWEEN
        line = f"rscover: {done} of {self._total} shards"
        if done > self._first:
            left = (now - self._start) * (self._total - done) / (done - self._first)
            line += f", {datetime.timedelta(seconds=round(left))} left"
        self._width = max(self._width, len(line))
        print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width > 0:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)
