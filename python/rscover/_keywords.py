"""Turns the keywords that users give into plain values."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, SupportsInt

import numpy as np

from . import _arrays
from ._command import IN_FILES, Attached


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
    if "matrix" in given:
        given["matrix"] = _matrix(given["matrix"])
    for name in IN_FILES:
        if name in given and not isinstance(given[name], (str, Attached)):
            given[name] = _arrays.elements(given[name], name)
    modulus = given.get("modulus")
    if hasattr(modulus, "coeffs") and isinstance(modulus, SupportsInt):  # a polynomial from galois
        given["modulus"] = int(modulus)
    return given


def _matrix(matrix: Any) -> object:
    """Returns the name of its file, or the content of one."""
    if isinstance(matrix, (str, os.PathLike)):
        return "@" + os.fsdecode(matrix).removeprefix("@")
    if isinstance(matrix, Attached):
        return matrix
    if not isinstance(matrix, Iterable):
        raise ValueError(f"a matrix is rows, or the name of a file, not {matrix!r}")
    rows = [_arrays.elements(row, f"entries in row {i} of the matrix") for i, row in enumerate(matrix)]
    return Attached("".join(" ".join(map(str, row)) + "\n" for row in rows).encode())


def portable(keywords: Mapping[str, object]) -> dict[str, object]:
    """Returns settled keywords as plain values that name no file."""
    return {name: _portable(name, value) for name, value in keywords.items()}


def _portable(name: str, value: object) -> object:
    if name in IN_FILES and isinstance(value, str) and value.startswith("@"):
        try:
            return Attached(Path(value[1:]).read_bytes())
        except OSError as error:
            raise ValueError(f"{name}: {error}") from None
    return value if name in IN_FILES or value is True else spelled(value)
