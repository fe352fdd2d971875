"""Checks words that have a set of symbols at each position, and lays them out for the command."""
from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Union

import numpy as np

from . import _arrays
from ._arrays import Array, Batch
from ._errors import RefusedError

Sets = Union[Iterable[Any], Array]

_MAX_BOOLEANS = 2**27  # of one word


def _is_collection(value: object) -> bool:
    return _arrays.is_row(value) and not isinstance(value, Mapping)


def _depth(value: Any) -> int:
    """Counts the levels of collections. The members of one are all collections, or none is."""
    if not _is_collection(value):
        return 0
    if isinstance(value, np.ndarray) and value.dtype != object:
        return int(value.ndim)
    if not _is_collection(next(iter(value), None)):
        return 1
    return 1 + max(map(_depth, value))


def _holds_booleans(value: Any) -> bool:
    while _is_collection(value) and getattr(value, "dtype", object) == object:
        value = next(iter(value), None)
    return isinstance(value, bool) or getattr(value, "dtype", None) == np.bool_


def _from_booleans(sets: Any, q: int, n: int) -> Batch:
    if _arrays.missing(sets) is not None:
        raise ValueError("the booleans of sets cannot be masked or None")
    masks = np.asarray(sets)
    if masks.dtype != np.bool_ or masks.ndim not in (2, 3) or masks.shape[-2:] != (n, q):
        raise ValueError(f"the sets are {masks.dtype} {masks.shape}, and booleans must be ({n}, {q}) or (m, {n}, {q})")
    if n * q > _MAX_BOOLEANS:
        raise RefusedError("refused: a word may have at most 2^27 booleans; give its sets as lists")
    return Batch(masks.reshape(-1, n * q), masks.ndim == 2, _arrays.default_type(q))


def _line(word: Any, index: int, q: int, n: int, integers: Callable[[Any], Any]) -> bytes:
    """Returns one word in JSON. integers takes a set out of the code's notation."""
    if not _is_collection(word) or isinstance(word, (set, frozenset)) or len(word) != n:
        raise ValueError(f"word {index} must be a sequence of {n} sets")
    lists: list[list[int]] = []
    for position, members in enumerate(word):
        place = f"word {index}, position {position}"
        if not _is_collection(members):
            raise ValueError(f"{place}: {members!r} is not a set or a list of symbols")
        if len(members) == 0:
            lists.append([])
            continue
        try:
            symbols = integers(list(members) if isinstance(members, (set, frozenset, range)) else members)
            row = _arrays.as_array(symbols)
        except ValueError as error:
            raise ValueError(f"{place}: {error}") from None
        if row.ndim != 1 or _arrays.missing(symbols) is not None:
            raise ValueError(f"{place}: a set must hold symbols, and none that is masked or None")
        lists.append([int(x) for x in _arrays.in_field(row[np.newaxis], q, lambda *_: place)[0].tolist()])
    return json.dumps(lists, separators=(",", ":")).encode()


def checked(
    sets: Any, q: int, n: int, symbol_depth: int, integers: Callable[[Any], Any],
) -> tuple[Batch, dict[str, object]]:
    """Returns one word or a batch as blocks, and the options that tell the command their form.

    Booleans go as they are. Other words go as lines of JSON, which spaces fill up to one length.
    """
    if not _is_collection(sets):
        raise ValueError(f"sets must be a sequence of {n} sets, or an array of booleans")
    if _holds_booleans(sets):
        return _from_booleans(sets, q, n), {"sets": True, "wire_masks": True}
    if isinstance(sets, np.ndarray) and q > 2 and sets.shape[-2:] == (n, q) and np.isin(sets, (0, 1)).all():
        raise ValueError("the sets would hold only the symbols 0 and 1; if these are flags, make them booleans")
    single = _depth(sets) < 3 + symbol_depth and len(sets) > 0
    lines = [_line(word, index, q, n, integers) for index, word in enumerate([sets] if single else sets)]
    width = max(map(len, lines), default=0)
    blocks = np.frombuffer(b"".join(line.ljust(width) + b"\n" for line in lines), np.uint8)
    return Batch(blocks.reshape(len(lines), width + 1), single, _arrays.default_type(q)), {"sets": True}


def refuse_beside(**arguments: object) -> None:
    """Raises for the first of the arguments that is given."""
    for name, value in arguments.items():
        if value is not None:
            raise ValueError(f"{name} does not go with sets")
