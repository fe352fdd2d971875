"""Checks what users pass. No value is ever wrapped or rounded, and places count from 0."""
from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

MAX_EXACT_FLOAT = 2**53


class Batch(NamedTuple):
    """Checked rows, and how to give their answers the form of the question."""

    rows: Array
    single: bool
    dtype: np.dtype[Any]  # of the symbols in answers


def wire_type(q: int) -> np.dtype[Any]:
    return np.min_scalar_type(q - 1).newbyteorder("<")


def default_type(q: int) -> np.dtype[Any]:
    return np.dtype(np.int64 if q <= 2**63 else np.uint64)


def _as_array(values: Any) -> Array:
    """Keeps every value as it is, where NumPy would make floats of a list with large integers."""
    if isinstance(values, (bytes, bytearray)):
        return np.frombuffer(values, np.uint8)
    if isinstance(values, np.ndarray):
        return np.asarray(values)
    exact = np.array(values, dtype=object)
    if exact.size > 0 and set(map(type, exact.flat)) == {int}:
        try:
            return exact.astype(np.int64)
        except OverflowError:
            pass
    return exact


def _in_rows(array: Array, shape: tuple[int, ...], what: str) -> tuple[Array, bool]:
    """Gives one row a leading axis, and says whether it did."""
    if array.shape == shape:
        return array[np.newaxis], True
    if array.shape[1:] == shape:
        return array, False
    raise ValueError(f"{what} 0 is in an array of the shape {array.shape}, and one {what} has the shape {shape}")


def _check_lengths(values: Any, length: int, what: str) -> None:
    """Names the row that makes a list ragged."""
    if isinstance(values, (list, tuple)) and len(values) > 0 and hasattr(values[0], "__len__"):
        for index, row in enumerate(values):
            if not hasattr(row, "__len__") or len(row) != length:
                raise ValueError(f"{what} {index} does not have {length} positions")


def _integer(value: object) -> int:
    """Returns the value, or −1 unless it is a whole number that is sure not to have been rounded."""
    if isinstance(value, (float, np.floating)):
        exact_up_to = 2 ** (np.finfo(type(value)).nmant + 1)
        return int(value) if math.isfinite(value) and value == int(value) and value <= exact_up_to else -1
    if isinstance(value, (bool, np.bool_)):
        return int(value)
    if isinstance(value, np.ndarray):
        return _integer(value.item()) if value.ndim == 0 else -1
    try:
        return operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        return int(value.numerator) if isinstance(value, numbers.Rational) and value.denominator == 1 else -1


def _in_field(rows: Array, q: int, place: Callable[[int, int], str]) -> Array:
    """Returns rows of integers below q."""
    values = rows
    if rows.dtype.kind == "f":
        exact = (rows == np.floor(rows)) & (rows >= 0) & (rows <= 2 ** (np.finfo(rows.dtype).nmant + 1))
        values = np.where(exact, rows, -1).astype(np.int64)
    elif rows.dtype.kind not in "iub":
        values = np.array([_integer(value) for value in rows.flat], dtype=object).reshape(rows.shape)
    if values.size > 0 and (int(values.min()) < 0 or int(values.max()) >= q):
        least = values.min(axis=1).tolist()
        most = values.max(axis=1).tolist()
        row = next(i for i in range(len(values)) if least[i] < 0 or most[i] >= q)
        column = next(j for j, value in enumerate(values[row].tolist()) if not 0 <= value < q)
        raise ValueError(f"{place(row, column)}: {rows[row, column]!s} is not exactly an integer from 0 to {q - 1}")
    return values


def elements(values: object, what: str) -> list[int]:
    """Checks a list of points or multipliers, as far as that can be done without the field."""
    array = _as_array(values)
    if array.ndim != 1:
        raise ValueError(f"the {what} have the shape {array.shape}, and must be one list")
    return [int(x) for x in _in_field(array[np.newaxis], 2**64, lambda _, j: f"{what}, position {j}")[0].tolist()]


def check_field(values: object, q: int, modulus: int) -> None:
    """An array from galois knows its field."""
    field = type(values)
    if not hasattr(field, "irreducible_poly"):
        return
    order, polynomial = getattr(field, "order"), int(getattr(field, "irreducible_poly"))
    if order != q or modulus not in (0, polynomial):
        raise ValueError(f"the array's field, GF({order}) modulo {polynomial}, is not the code's")


def symbols(values: object, q: int, length: int, what: str, erased: Array | None = None) -> Batch:
    """Checks one word or a batch. What stands in an erased position does not matter."""
    _check_lengths(values, length, what)
    array = _as_array(values)
    if array.shape == (0,):
        array = array.reshape(0, length)
    rows, single = _in_rows(array, (length,), what)
    if erased is not None:
        rows = np.where(mask(erased, rows.shape), np.zeros((), rows.dtype), rows)
    holds_field = isinstance(values, np.ndarray) and rows.dtype.kind in "iu" and np.iinfo(rows.dtype).max >= q - 1
    checked = _in_field(rows, q, lambda i, j: f"{what} {i}, position {j}")
    dtype = rows.dtype.newbyteorder("=") if holds_field else default_type(q)
    return Batch(checked.astype(wire_type(q), order="C", copy=False), single, dtype)


def mask(erased: Array, shape: tuple[int, ...]) -> Array:
    """Checks erasures, which may be one row for all words."""
    if erased.dtype != np.bool_ or erased.shape not in (shape, shape[1:]):
        raise ValueError(f"erasures must be booleans in the words' shape, not {erased.dtype} in {erased.shape}")
    return np.broadcast_to(erased, shape)


def reals(values: Any, dtype: str, shape: tuple[int, ...], what: str) -> tuple[Array, bool]:
    """Checks one table or vector, or a batch of them, and says whether it was one."""
    array = np.asarray(values)
    if array.dtype.kind not in "biufO" + np.dtype(dtype).kind:
        raise ValueError(f"a {what} cannot hold {array.dtype}")
    try:
        converted = array.astype(dtype, order="C", copy=False)
    except (TypeError, OverflowError) as error:
        raise ValueError(f"a {what} must hold numbers: {error}") from None
    rows, single = _in_rows(converted, shape, what)
    for place in np.argwhere(~np.isfinite(rows))[:1]:
        raise ValueError(f"{what} {place[0]}, position {place[1]}: {rows[tuple(place)]} is not finite")
    return rows, single
