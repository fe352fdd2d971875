"""The keywords digits and little_endian: other ways to spell the integer of a symbol."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from . import _arrays
from ._arrays import Array


class Digits(NamedTuple):
    """A symbol of GF(p^m) is its m digits, the lowest first, along the last axis."""

    p: int
    m: int

    @staticmethod
    def of(q: int) -> Digits:
        for m in range(q.bit_length(), 1, -1):
            p = 0
            for bit in reversed(range(q.bit_length() // m + 1)):
                if (p | 1 << bit) ** m <= q:
                    p |= 1 << bit
            if p**m == q:
                return Digits(p, m)
        return Digits(q, 1)

    def join(self, values: Any, what: str) -> Array:
        """Returns the integers. A symbol with a digit that is masked or None is None."""
        values = self._with_whole_gaps(values)
        shape = _arrays.as_array(values).shape
        if len(shape) < 2 or shape[-1] != self.m:
            raise ValueError(f"the {what}s have the shape {shape}, and their last axis must be the {self.m} digits")
        gaps = _arrays.missing(values)
        rows = _arrays.as_array(values).reshape(-1, self.m)
        erased = np.zeros(len(rows), bool) if gaps is None else gaps.reshape(rows.shape).any(axis=1)
        rows = np.where(erased[:, np.newaxis], np.zeros((), rows.dtype), rows)
        n = shape[-2]
        digits = _arrays.in_field(rows, self.p, lambda i, j: f"{what} {i // n}, position {i % n}, digit {j}")
        integers: Array = digits.astype(object) @ np.array([self.p**e for e in range(self.m)], object)
        integers[erased] = None
        return integers.reshape(shape[:-1])

    def _with_whole_gaps(self, values: Any) -> Any:
        """Puts m Nones in the place of each None that stands for a whole symbol."""
        if isinstance(values, np.ndarray) and values.dtype == object and any(map(_arrays.is_row, values.flat)):
            values = values.tolist()  # NumPy's array of a ragged list
        if not isinstance(values, (list, tuple)):
            return values
        if any(map(_arrays.is_row, values)):
            return [[None] * self.m if value is None else self._with_whole_gaps(value) for value in values]
        return values

    def positions(self, marks: Any, shape: tuple[int, ...]) -> Any:
        """Takes booleans for each digit to booleans for each symbol, and leaves other marks as they are.

        shape is that of the words, without the axis of digits.
        """
        if not _arrays.is_row(marks) or isinstance(marks, (set, frozenset)):
            return marks
        try:
            array = marks if isinstance(marks, np.ndarray) else _arrays.as_array(marks)
        except ValueError:  # a list of positions for each word
            return marks
        for_digits = array.shape in ((*shape, self.m), (*shape[-1:], self.m)) and array.shape != shape
        if for_digits and (array.dtype == bool or all(isinstance(mark, (bool, np.bool_)) for mark in array.flat)):
            return array.astype(bool).any(axis=-1)
        return marks

    def split(self, integers: Array) -> Array:
        places = np.array([self.p**e for e in range(self.m)], object)
        digits: Array = integers.astype(object)[..., np.newaxis] // places % self.p
        return digits.astype(_arrays.default_type(self.p))


def is_bytes(values: object) -> bool:
    """A memoryview of larger items holds numbers."""
    if isinstance(values, memoryview):
        return values.itemsize == values.ndim == 1
    return isinstance(values, (bytes, bytearray))


def from_bytes(data: bytes, cell: int) -> Array:
    """Reads numbers below cell, each with its low byte first."""
    size = ((cell - 1).bit_length() + 7) // 8
    if len(data) % size != 0:
        raise ValueError(f"{len(data)} bytes are no whole numbers of {size}")
    return np.array([int.from_bytes(data[at:at + size], "little") for at in range(0, len(data), size)], object)
