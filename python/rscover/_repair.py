"""The repair of shards, in files or in memory."""
from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Union

import numpy as np

from . import _arrays, _command, _errors, _keywords
from ._arrays import Array
from ._command import FileName, Rows

Shard = Union[FileName, bytes, bytearray, memoryview, Array, None]

# These end the command with status 1, after it has printed its rows.
_HOPELESS = re.compile(r"stripes are hopeless")
_MENDABLE = re.compile(r"which --out DIR would mend")


def repair(shards: Iterable[Shard], out: FileName | None = None, **flags: object) -> Rows:
    """Runs "rscover repair", and returns a row for each shard. Keywords are its flags.

    The shards stand in the order of their positions. If they are the names of files, those that were not
    whole are written into the folder out; without it they are only checked. If they are bytes, with None for
    a missing one, the "shard" of each row is the mended bytes. Bytes past mending raise a HopelessError.

    >>> rows = repair([b"ab", None, b"ab", b"ab", b"zz"], q=256, k=1)
    >>> [(row["shard"], row["state"]) for row in rows[::4]]
    [(b'ab', 'whole'), (b'ab', 'damaged')]
    """
    return run(shards, out, _keywords.settled(flags))


def run(shards: Iterable[Shard], out: FileName | None, keywords: Mapping[str, object]) -> Rows:
    if isinstance(shards, (str, bytes, os.PathLike)):
        raise ValueError("repair takes a list of shards")
    given = list(shards)
    names = [shard for shard in given if isinstance(shard, (str, os.PathLike))]
    if len(names) == len(given):
        return _repair_files(names, out, keywords)
    if names:
        raise ValueError("the shards must be all names of files, with a missing one's too, or all bytes and None")
    if out is not None:
        raise ValueError("out goes with the names of files; shards in memory come back in the rows")
    return _repair_bytes(given, keywords)


def _repair_files(names: list[FileName], out: FileName | None, keywords: Mapping[str, object]) -> Rows:
    if out is not None:
        keywords = {**keywords, "out": os.fspath(out)}
    ended = _command.run("repair", keywords, names)
    notes = ended.notes.splitlines()
    verdict = notes.pop() if ended.status == 1 and notes else ""
    if _HOPELESS.search(verdict):
        message = "; ".join(note.removeprefix("rscover: ") for note in [verdict, *notes])
        raise _errors.HopelessError(message, ended.rows())
    if not _MENDABLE.search(verdict):
        ended.checked()
    _command.warn(note for note in notes if "mended shard" not in note)
    return ended.rows()


def _repair_bytes(shards: list[Shard], keywords: Mapping[str, object]) -> Rows:
    with tempfile.TemporaryDirectory(prefix="rscover-") as name:
        folder = Path(name)
        mended = folder / "mended"
        paths = [folder / f"shard-{position}" for position in range(len(shards))]
        for path, shard in zip(paths, shards):
            if shard is not None:
                path.write_bytes(_bytes_of(shard, path.name))

        def load(rows: Rows) -> Rows:
            for path, row in zip(paths, rows):
                versions = [version for version in (mended / path.name, path) if version.exists()]
                row["shard"] = versions[0].read_bytes() if versions else None
            return rows

        try:
            return load(_repair_files(list(paths), mended, keywords))
        except _errors.HopelessError as error:
            load(error.rows)
            raise


def _bytes_of(shard: Shard, name: str) -> bytes:
    if isinstance(shard, (bytes, bytearray, memoryview)):
        return bytes(shard)
    if isinstance(shard, np.ndarray) and shard.dtype == np.uint8 and shard.ndim == 1 and _arrays.missing(shard) is None:
        return shard.tobytes()
    raise ValueError(f"{name} is none of bytes, a row of uint8 without a mask, and None")
