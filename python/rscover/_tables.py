"""The commands that print a table."""
from __future__ import annotations

import contextlib
import json
import sys
import tempfile
import warnings
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from . import _command, _errors

Rows = list[dict[str, Any]]


def _number(text: str) -> float | Decimal:
    exact = Decimal(text)
    fits = exact == 0 or Decimal(sys.float_info.min) <= exact.copy_abs() <= Decimal(sys.float_info.max)
    return float(text) if fits else exact


def _run(command: str, keywords: Mapping[str, object]) -> Rows:
    with _command.flags(_command.settled(keywords)) as flags, tempfile.TemporaryFile() as notes:
        with _command.start([command, *flags, "--format=jsonl", "--until-input"], notes) as process:
            try:
                assert process.stdout is not None
                output = process.stdout.read()
                process.wait()
            except BaseException:
                with contextlib.suppress(OSError):  # it has ended already
                    process.communicate(b"\n")  # a request to end, on which it saves its checkpoint
                raise
        text = _command.text_of(notes)
    if process.returncode != 0:
        raise _errors.from_exit(process.returncode, text)
    for note in text.splitlines():
        warnings.warn(note, stacklevel=3)
    return [json.loads(line, parse_float=_number) for line in output.splitlines()]


def simulate(**flags: object) -> Rows:
    """Runs "rscover simulate", and returns a row for each code and decoder. Keywords are its flags.

    q, n, k and decoder take lists and ranges too.

    >>> [round(row["mean_distance"], 3) for row in simulate(q=7, n=6, k=[2, 3], decoder="bw", exact=True)]
    [3.059, 2.204]
    """
    return _run("simulate", flags)


def bounds(q: object, n: object, k: object, **flags: object) -> Rows:
    """Runs "rscover bounds", and returns a row for each code and radius. A bound that no float holds is a Decimal.

    >>> bounds(q=17, n=14, k=2)[0]["tau_gs"]
    10
    """
    return _run("bounds", {"q": q, "n": n, "k": k, **flags})
