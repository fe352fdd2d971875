"""What the methods of a code return. For a batch, each field has one more axis in front."""
from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from ._arrays import Array, from_wire
from ._notation import Digits


class _Answer:
    """One record or many. A field is converted when it is first used, as most of a batch's never are."""

    def __init__(
        self, records: Array, dtype: np.dtype[Any], index: int | None = None, digits: Digits | None = None,
    ) -> None:
        """With an index, the answer is that one of the records."""
        self._all = records
        self._dtype = dtype
        self._index = index
        self._digits = digits

    @property
    def _records(self) -> Array:
        return self._all if self._index is None else self._all[self._index, ...]

    def __reduce__(self) -> tuple[type[_Answer], tuple[object, ...]]:
        return type(self), (self._records, self._dtype, *([None, self._digits] if self._digits else []))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Reads the pickles of version 0.1.0, which hold the attributes."""
        self._all = state["_records"]
        self._dtype = state["_dtype"]
        self._index = None
        self._digits = None

    def _symbols(self, name: str) -> Array:
        integers = from_wire(self._records[name], self._dtype)
        return self._digits.split(integers) if self._digits else integers

    @cached_property
    def codeword(self) -> Array:
        return self._symbols("codeword")

    @cached_property
    def message(self) -> Array:
        return self._symbols("message")

    def _number(self, name: str, dtype: type) -> Any:
        values: Array = np.array(self._records[name], dtype)
        return values.item() if values.ndim == 0 else values

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={getattr(self, name)!r}" for name in self._records.dtype.names or ())
        return f"{type(self).__name__}({fields})"


class Match(_Answer):
    """A codeword of a list."""

    @cached_property
    def distance(self) -> Any:
        """From the word, erasures left out."""
        return self._number("distance", np.int64)


class Cover(Match):
    """A codeword near a word."""

    @cached_property
    def punctures(self) -> Any:
        """The positions dropped before decoding succeeded."""
        return self._number("punctures", np.int64)


class Soft(_Answer):
    """A cheap codeword."""

    @cached_property
    def cost(self) -> Any:
        return self._number("cost", np.float64)


class Quantized(_Answer):
    """A codeword c that stands for the vector exp(2πi·c/q). The message, f_1 to f_k, is for dequantize."""

    @cached_property
    def gain(self) -> Any:
        return self._number("gain", np.float64)
