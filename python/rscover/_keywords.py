"""Settles the keywords that users give: turns them into plain values, which _flags.py can write."""
from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, SupportsInt

import numpy as np

from . import _arrays, _flags
from ._flags import IN_FILES, Attached


def settled(keywords: Mapping[str, object]) -> dict[str, object]:
    """Drops what is not given, and copies lists, so that later changes to them do not count."""
    plain = {name: _plain(value) for name, value in keywords.items()}
    given = {name: value for name, value in plain.items() if value is not None and value is not False}
    if "matrix" in given:
        given["matrix"] = _matrix(given["matrix"], "matrix_digits" in given)
    for name in IN_FILES:
        if name in given and not isinstance(given[name], (str, Attached)):
            given[name] = _arrays.elements(given[name], name)
    modulus = given.get("modulus")
    if hasattr(modulus, "coeffs") and isinstance(modulus, SupportsInt):  # a polynomial from galois
        given["modulus"] = int(modulus)
    return given


def _plain(value: object) -> object:
    """Returns NumPy's booleans, and its whole floats of any width, as Python's bool and int."""
    if isinstance(value, (np.bool_, np.ndarray)) and value.dtype == np.bool_ and value.ndim == 0:
        return bool(value)
    if isinstance(value, np.floating) and _arrays.integer(value) >= 0:
        return _arrays.integer(value)
    return value


def _matrix(matrix: Any, digits: bool) -> object:
    """Returns the name of its file, or the content of one."""
    if isinstance(matrix, (str, os.PathLike)):
        return "@" + os.fsdecode(matrix).removeprefix("@")
    if isinstance(matrix, Attached):
        return matrix
    if not isinstance(matrix, Iterable):
        raise ValueError(f"a matrix is rows, or the name of a file, not {matrix!r}")
    lines = [_row(row, f"entries in row {i} of the matrix", digits) for i, row in enumerate(matrix)]
    return Attached("".join(line + "\n" for line in lines).encode())


def _row(row: Any, what: str, digits: bool) -> str:
    if digits and _arrays.as_array(row).ndim == 2:
        return " ".join(f"[{_row(symbol, what, False)}]" for symbol in row)
    return " ".join(map(str, _arrays.elements(row, what)))


def portable(keywords: Mapping[str, object]) -> dict[str, object]:
    """Returns settled keywords as plain values that name no file."""
    return {name: _portable(name, value) for name, value in keywords.items()}


def _portable(name: str, value: object) -> object:
    if name in IN_FILES and isinstance(value, str) and value.startswith("@"):
        try:
            return Attached(Path(value[1:]).read_bytes())
        except OSError as error:
            raise ValueError(f"{name}: {error}") from None
    return value if name in IN_FILES or value is True else _flags.text(value)
