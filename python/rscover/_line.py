"""The exceptions of lines u + z·v: the conversation with the command, and what Code.line returns."""
from __future__ import annotations

import re
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from . import _arrays, _wire
from ._arrays import Array, Batch
from ._channel import Channel
from ._errors import RefusedError
from ._notation import Digits
from ._pool import Pool
from ._results import Match

_COUNTS = np.dtype([("joint", "<u8"), ("scalars", "<u8"), ("exceptions", "<u8")])


class LineMatch(Match):
    """An exception: a scalar z, and a codeword near u + z·v."""

    @cached_property
    def z(self) -> Any:
        symbol = self._symbols("z")
        return symbol.item() if symbol.ndim == 0 else symbol


class Line:
    """The answer for one line.

    joint is the length of the joint list of u and v. exceptions is sorted by z, and then as a list of decode is.
    scalars has their different z.
    """

    def __init__(self, joint: int, records: Array, dtype: np.dtype[Any], digits: Digits | None) -> None:
        self.joint = joint
        self._records = records
        self._dtype = dtype
        self._digits = digits

    @cached_property
    def exceptions(self) -> list[LineMatch]:
        return [LineMatch(self._records, self._dtype, index, self._digits) for index in range(len(self._records))]

    @cached_property
    def scalars(self) -> Array:
        every = self._records["z"]
        first = np.ones(len(every), bool)
        first[1:] = every[1:] != every[:-1]
        integers = _arrays.from_wire(every[first], self._dtype)
        return self._digits.split(integers) if self._digits else integers

    def __repr__(self) -> str:
        return f"Line(joint={self.joint}, scalars={self.scalars!r}, {len(self._records)} exceptions)"


class LineCounts(NamedTuple):
    """The numbers of a line's joint codewords, of its different z, and of its exceptions. A batch has arrays."""

    joint: Any
    scalars: Any
    exceptions: Any


def answer(
    pool: Pool, u: Batch, v: Batch, radius: int | None, count: bool, digits: Digits | None,
) -> Line | list[Line] | LineCounts:
    if not (u.single or v.single or len(u.rows) == len(v.rows)):
        raise ValueError(f"u has {len(u.rows)} words and v has {len(v.rows)}; give as many of each, or a single one")
    pairs = np.stack(np.broadcast_arrays(u.rows, v.rows), axis=1)
    single = u.single and v.single
    match = _wire.record(pool.size(), "decode")
    record = np.dtype([("z", pairs.dtype), *[(name, match[name]) for name in match.names or ()]])

    def read_line(channel: Channel) -> Line:
        (counts,) = channel.read_records(_COUNTS, 1)
        return Line(int(counts["joint"]), channel.read_records(record, int(counts["exceptions"])), u.dtype, digits)

    def read(channel: Channel) -> Line | list[Line] | LineCounts:
        if not count:
            return read_line(channel) if single else [read_line(channel) for _ in pairs]
        counts = channel.read_records(_COUNTS, len(pairs))
        columns = [counts[name].astype(np.int64) for name in LineCounts._fields]
        return LineCounts(*(column.item() if single else column for column in columns))

    try:
        return pool.ask("line", {"radius": radius, "count": bool(count)}, pairs.reshape(-1, pairs.shape[-1]), read)
    except RefusedError as error:  # the command counts words, and the caller lines
        raise RefusedError(re.sub(r"^word (\d+)", lambda it: f"line {int(it[1]) // 2}", str(error))) from None
