"""Checks what users pass. No value is ever wrapped or rounded, and places count from 0."""
from __future__ import annotations

import contextlib
import math
import numbers
import operator
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._limits import MOST_BITS

Array = NDArray[Any]


class Batch(NamedTuple):
    """Checked rows, and how to give their answers the form of the question."""

    rows: Array
    single: bool
    dtype: np.dtype[Any]  # of the symbols in answers
    erased: Array | None = None


def wire_type(q: int) -> np.dtype[Any]:
    """Past 64 bits that is whole limbs, as opaque bytes."""
    if q > 2**64:
        return np.dtype(f"V{-(-(q - 1).bit_length() // 64) * 8}")
    return np.min_scalar_type(q - 1).newbyteorder("<")


def _to_wire(rows: Array, q: int) -> Array:
    wire = wire_type(q)
    if wire.kind != "V":
        return rows.astype(wire, order="C", copy=False)
    data = b"".join([int(value).to_bytes(wire.itemsize, "little") for value in rows.ravel().tolist()])
    return np.frombuffer(data, wire).reshape(rows.shape)


def from_wire(rows: Array, dtype: np.dtype[Any]) -> Array:
    """Returns a copy."""
    if rows.dtype.kind != "V":
        return np.array(rows, dtype)
    values = [int.from_bytes(value, "little") for value in rows.ravel().tolist()]
    return np.array(values, object).reshape(rows.shape)


def default_type(q: int) -> np.dtype[Any]:
    return np.dtype(np.int64 if q <= 2**63 else np.uint64 if q <= 2**64 else object)


def _is_bytes(values: object) -> bool:
    return isinstance(values, (bytes, bytearray))


def is_row(value: object) -> bool:
    """A 0-d array has __len__, and is a scalar all the same."""
    return hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0 and not isinstance(value, str)


def _is_list_of_rows(values: Any) -> bool:
    return isinstance(values, (list, tuple)) and len(values) > 0 and is_row(values[0])


def as_array(values: Any) -> Array:
    """Keeps every value in its own type, where NumPy would find one type for all. A mask is left out."""
    if _is_bytes(values):
        return np.frombuffer(values, np.uint8)
    if isinstance(values, np.ndarray) or hasattr(values, "__array__") and _is_float32(np.asarray(values)):
        return np.asarray(values)
    if _is_list_of_rows(values) and any(not isinstance(row, (list, tuple)) for row in values):
        return _stacked([as_array(row) for row in values])
    exact = _objects(values)
    if exact.size > 0 and set(map(type, exact.flat)) == {int}:
        with contextlib.suppress(OverflowError):
            return exact.astype(np.int64)
    return exact


def _is_float32(array: Array) -> bool:
    return array.dtype.kind == "f" and array.dtype.itemsize < 8


def _objects(values: Any) -> Array:
    """NumPy would unwrap a 0-d array in a list, and lose its type."""
    if not isinstance(values, (list, tuple)) or not any(isinstance(leaf, np.ndarray) for leaf in _leaves(values)):
        return np.array(values, dtype=object)
    if _is_list_of_rows(values):
        return _stacked([_objects(row) for row in values])
    return np.array([np.asarray(value)[()] if isinstance(value, np.ndarray) else value for value in values], object)


def _stacked(rows: list[Array]) -> Array:
    if len({row.shape for row in rows}) > 1:
        raise ValueError("the rows are not all of one shape")
    if len({row.dtype for row in rows}) == 1:
        return np.stack(rows)
    return np.array([list(row) for row in rows], dtype=object)


def _leaves(values: object) -> Iterator[object]:
    """Yields all that nested lists hold, but for plain numbers."""
    if isinstance(values, (list, tuple)):
        if not set(map(type, values)) <= {int, float, complex}:
            for value in values:
                yield from _leaves(value)
    else:
        yield values


def missing(values: Any) -> Array | None:
    """Returns where values are masked or None, if they are anywhere. Their rows must have one length."""
    if not any(_has_gaps(leaf) for leaf in _leaves(values)):
        return None
    return _gaps(values)


def _has_gaps(leaf: object) -> bool:
    if isinstance(leaf, np.ndarray) and leaf.dtype == object and any(value is None for value in leaf.flat):
        return True
    return leaf is None or isinstance(leaf, np.ma.MaskedArray) and bool(np.any(leaf.mask))


def _gaps(values: Any) -> Array:
    if isinstance(values, (list, tuple)):
        return np.array([_gaps(value) for value in values], bool)
    array = as_array(values)
    gaps = np.array([value is None for value in array.flat], bool).reshape(array.shape)
    if isinstance(values, np.ma.MaskedArray):
        gaps |= values.mask
    return gaps


def _in_rows(array: Array, shape: tuple[int, ...], what: str) -> tuple[Array, bool]:
    """Gives one row a leading axis, and says whether it did."""
    if array.shape == shape:
        return array[np.newaxis], True
    if array.shape[1:] == shape:
        return array, False
    raise ValueError(f"{what} 0 is in an array of the shape {array.shape}, and one {what} has the shape {shape}")


def _check_lengths(values: Any, length: int, what: str) -> None:
    """Names the row that makes a list ragged."""
    if _is_list_of_rows(values):
        for index, row in enumerate(values):
            if not is_row(row) or len(row) != length:
                raise ValueError(f"{what} {index} does not have {length} positions")


def integer(value: object) -> int:
    """Returns the value, or −1 unless it is a whole number that is sure not to have been rounded."""
    if isinstance(value, (float, np.floating)):
        rounded_from = 2 ** (np.finfo(type(value)).nmant + 1)
        whole = math.isfinite(value) and value == np.floor(value)
        return int(value) if whole and int(value) < rounded_from else -1
    if isinstance(value, (bool, np.bool_)):
        return int(value)
    if isinstance(value, np.ndarray):
        return integer(np.asarray(value)[()]) if value.ndim == 0 else -1
    try:
        return operator.index(value)  # type: ignore[arg-type]
    except TypeError:
        return int(value.numerator) if isinstance(value, numbers.Rational) and value.denominator == 1 else -1


def in_field(rows: Array, q: int, place: Callable[[int, int], str]) -> Array:
    """Returns rows of integers below q."""
    values = rows
    if rows.dtype.kind == "f" and rows.dtype.itemsize <= 8:  # a longdouble can be past int64
        exact = (rows == np.floor(rows)) & (rows >= 0) & (rows < 2 ** (np.finfo(rows.dtype).nmant + 1))
        values = np.where(exact, rows, -1).astype(np.int64)
    elif rows.dtype.kind not in "iub":
        values = np.array([integer(value) for value in rows.flat], dtype=object).reshape(rows.shape)
    if values.size > 0 and (int(values.min()) < 0 or int(values.max()) >= q):
        least = values.min(axis=1).tolist()
        most = values.max(axis=1).tolist()
        row = next(i for i in range(len(values)) if least[i] < 0 or most[i] >= q)
        column = next(j for j, value in enumerate(values[row].tolist()) if not 0 <= value < q)
        value = _shown(rows[row, column])
        raise ValueError(f"{place(row, column)}: {value} is not exactly an integer from 0 to {_shown(q - 1)}")
    return values


def _shown(value: object) -> str:
    """Python is slow to print a very long integer, or refuses to."""
    if isinstance(value, int) and value.bit_length() > MOST_BITS:
        return f"a number of {value.bit_length()} bits"
    return "2^576-1" if isinstance(value, int) and value == 2**MOST_BITS - 1 else str(value)


def elements(values: object, what: str) -> list[int]:
    """Checks a list of points or multipliers, as far as that can be done without the field."""
    array = as_array(values)
    if array.ndim != 1:
        raise ValueError(f"the {what} have the shape {array.shape}, and must be one list")
    _refuse_gaps(missing(values), f"the {what} have a gap")
    checked = in_field(array[np.newaxis], 2**MOST_BITS, lambda _, j: f"{what}, position {j}")
    return [int(x) for x in checked[0].tolist()]


def check_field(values: object, q: int, modulus: int) -> None:
    """An array or a scalar from galois knows its field, in a list too."""
    for field in {type(leaf) for leaf in _leaves(values)}:
        if not hasattr(field, "irreducible_poly"):
            continue
        order, polynomial = getattr(field, "order"), int(getattr(field, "irreducible_poly"))
        if order != q or modulus not in (0, polynomial):
            raise ValueError(f"the array's field, GF({order}) modulo {polynomial}, is not the code's")


def _refuse_gaps(gaps: Array | None, problem: str) -> None:
    if gaps is not None:
        raise ValueError(f"{problem}: the value at {np.argwhere(gaps)[0].tolist()} is masked or None")


def symbols(values: Any, q: int, length: int, what: str, erasures: object = False, depth: int = 1) -> Batch:
    """Checks one word or a batch, of depth symbols to a position. What stands in an erased position does not matter.

    With erasures=False there may be none. Otherwise those of the values count too.
    """
    def place(row: int, column: int) -> str:
        return f"{what} {row}, position {column // depth}" + (f", symbol {column % depth}" if depth > 1 else "")

    _check_lengths(values, length, what)
    array = as_array(values)
    if array.shape == (0,):
        array = array.reshape(0, length)
    rows, single = _in_rows(array, (length,), what)
    gaps = missing(values)
    if erasures is False and gaps is not None:
        row, column = np.argwhere(gaps.reshape(rows.shape))[0]
        raise ValueError(f"{place(row, column)} is masked or None, which only decode and cover take")
    erased = None if gaps is None else gaps.reshape(rows.shape)
    if erasures is not None and erasures is not False:
        erased = _erased_symbols(erasures, rows.shape, depth) | (False if erased is None else erased)
    if erased is not None:
        rows = np.where(erased, np.zeros((), rows.dtype), rows)
    checked = in_field(rows, q, place)
    return Batch(_to_wire(checked, q), single, _answer_type(values, rows, q), erased)


def _answer_type(values: Any, rows: Array, q: int) -> np.dtype[Any]:
    typed = isinstance(values, np.ndarray) or _is_bytes(values[0] if _is_list_of_rows(values) else values)
    holds_field = typed and rows.dtype.kind in "iu" and np.iinfo(rows.dtype).max >= q - 1
    return rows.dtype.newbyteorder("=") if holds_field else default_type(q)


def _erased_symbols(erasures: Any, shape: tuple[int, ...], depth: int) -> Array:
    """An array of booleans may have one for each symbol. All else speaks of positions."""
    if isinstance(erasures, np.ndarray) and erasures.dtype == np.bool_ and erasures.shape in (shape, shape[1:]):
        return np.broadcast_to(erasures, shape)
    return np.repeat(mask(erasures, (shape[0], shape[1] // depth), "erased"), depth, axis=1)


_PLURALS = {"erased": "erasures", "locked": "locked positions", "ordered": "orders"}


def _for_each_word(lists: Any, count: int, role: str) -> bool:
    """Tells a row for each word from one for all."""
    if not _is_list_of_rows(lists) and getattr(lists, "ndim", 1) != 2:
        return False
    if len(lists) != count:
        raise ValueError(f"there are {_PLURALS[role]} for {len(lists)} words, and {count} words")
    return True


def _positions(values: Any, n: int, role: str) -> Array:
    """Checks one list of them."""
    array = np.asarray(list(values) if isinstance(values, (set, frozenset, range)) else values)
    if array.ndim != 1 or array.size > 0 and array.dtype.kind not in "iu":
        form = "a list of integers" if role == "ordered" else "integers, or booleans in the words' shape"
        raise ValueError(f"{role} positions must be {form}, not {array.dtype} {array.shape}")
    if not all(0 <= position < n for position in array.tolist()):
        raise ValueError(f"{role} positions count from 0 to {n - 1}")
    if len(set(array.tolist())) < len(array):
        advice = "" if role == "ordered" else "; if these are flags, make them booleans"
        raise ValueError(f"one of the {role} positions is given twice{advice}")
    return array.astype(np.intp)


@contextlib.contextmanager
def _naming(index: int) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"word {index}: {error}") from None


def mask(values: Any, shape: tuple[int, ...], role: str) -> Array:
    """Reads booleans or positions: one row of them for all words, or a row for each."""
    if getattr(values, "dtype", None) != np.bool_ and _for_each_word(values, shape[0], role):
        rows = np.empty(shape, bool)
        for index, row in enumerate(values):
            with _naming(index):
                rows[index] = mask(row, (1, shape[1]), role)[0]
        return rows
    array = np.asarray(values)
    if array.dtype != np.bool_ or array.shape not in (shape, shape[1:]):
        array = np.zeros(shape[1], bool)
        array[_positions(values, shape[1], role)] = True
    return np.broadcast_to(array, shape)


def orders(values: Any, shape: tuple[int, ...]) -> Array:
    """Reads one order for all words, or one for each. It fills each up to n with −1. The command finds doubles."""
    if isinstance(values, (set, frozenset)):
        raise ValueError("an order must be a sequence, and a set has none")
    count, n = shape
    rows = np.full(shape, -1, "<i4")
    if not _for_each_word(values, count, "ordered"):
        shared = _positions(values, n, "ordered")
        rows[:, :len(shared)] = shared
    elif _is_table_of_positions(values, n):
        rows[:, :values.shape[1]] = values
    else:
        for index, row in enumerate(values):
            with _naming(index):
                rows[index, :len(row)] = _positions(row, n, "ordered")
    return rows


def _is_table_of_positions(values: Any, n: int) -> bool:
    if not isinstance(values, np.ndarray) or values.dtype.kind not in "iu" or values.shape[1] > n:
        return False
    return values.size == 0 or 0 <= int(values.min()) and int(values.max()) < n


def reals(values: Any, dtype: str, shape: tuple[int, ...], what: str) -> tuple[Array, bool]:
    """Checks one table or vector, or a batch of them, and says whether it was one."""
    _refuse_gaps(missing(values), f"a {what} cannot have erasures")
    array = np.asarray(values)
    if array.dtype.kind not in "biufO" + np.dtype(dtype).kind:
        raise ValueError(f"a {what} cannot hold {array.dtype}")
    try:
        converted = array.astype(dtype, order="C", copy=False)
    except (TypeError, OverflowError) as error:
        raise ValueError(f"a {what} must hold numbers: {error}") from None
    rows, single = _in_rows(converted, shape, what)
    allowed = np.isfinite(rows) if rows.dtype.kind == "c" else rows > -np.inf  # an infinite cost forbids a symbol
    for place in np.argwhere(~allowed)[:1]:
        raise ValueError(f"{what} {place[0]}, position {place[1]}: {rows[tuple(place)]} is not finite")
    if rows.ndim == 3:
        for place in np.argwhere(np.isinf(rows).all(axis=-1))[:1]:
            raise ValueError(f"{what} {place[0]}, position {place[1]}: every symbol is forbidden")
    return rows, single
