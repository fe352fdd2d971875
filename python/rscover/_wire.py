"""The blocks that go to the command, and the records that come back.

cmd/rscover/internal/output/wire.go has the format, and _channel.py holds the conversation.
"""
from __future__ import annotations

import itertools
from functools import lru_cache
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array, Batch
from ._channel import Size

T = TypeVar("T")

_LOCKED = 2  # in the byte that marks an erasure with 1

# By command: what follows the codeword and the message in an answer.
_FIGURES = {
    "decode": [("distance", "<u4")],
    "cover": [("distance", "<u4"), ("punctures", "<u4")],
    "soft": [("cost", "<f8")],
    "quantize": [("gain", "<f8")],
}


@lru_cache(maxsize=256)
def record(size: Size, command: str, depth: int = 1) -> np.dtype[np.void]:
    """Returns the type of one answer of a command, for depth words that are decoded as one."""
    symbol = _arrays.wire_type(size.q)
    symbols = [("codeword", symbol, (size.n * depth,)), ("message", symbol, (size.k * depth,))]
    return np.dtype([*symbols, *_FIGURES[command]])


def in_lists(entries: list[T], lengths: list[int]) -> list[list[T]]:
    """Cuts the entries of a batch into a list for each word."""
    return [entries[end - length:end] for length, end in zip(lengths, itertools.accumulate(lengths))]


def with_masks(batch: Batch, *more: Array) -> Array:
    """Returns the blocks of words that may have erasures."""
    masks = np.zeros(batch.rows.shape, bool) if batch.erased is None else batch.erased
    return np.concatenate([batch.rows.view(np.uint8), masks, *more], axis=1)


def constrained(batch: Batch, order: ArrayLike | None, locked: ArrayLike | None, depth: int = 1) -> Array:
    """Returns the blocks of words with constraints. Byte i of a mask erases symbol i, or locks position i."""
    shape = batch.rows.shape
    n = shape[1] // depth
    orders = _arrays.orders([] if order is None else order, shape)
    marks = np.zeros(shape, np.uint8)
    marks[:, :n] = _arrays.mask([] if locked is None else locked, (shape[0], n), "locked") * np.uint8(_LOCKED)
    if batch.erased is not None:
        marks |= batch.erased
    return with_masks(batch._replace(erased=marks), orders.view(np.uint8))
