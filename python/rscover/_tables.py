"""The commands that print a table."""
from __future__ import annotations

import os
from collections.abc import Iterable

from . import _cluster, _command, _keywords
from ._command import FileName, Rows


def simulate(*, executor: _cluster.Executor | None = None, shards: int | None = None, **flags: object) -> Rows:
    """Runs "rscover simulate", and returns a row for each code and decoder. Keywords are its flags.

    q, n, k and decoder take lists and ranges too.

    With an executor, such as Dask's or a process pool, the words are parted into so many shards, and each is a
    task. The rows are exactly those of one process. A checkpoint then keeps the finished shards, on this machine.

    >>> [round(row["mean_distance"], 3) for row in simulate(q=7, n=6, k=[2, 3], decoder="bw", exact=True)]
    [3.059, 2.204]
    """
    if executor is not None:
        return _cluster.simulate(executor, shards, _keywords.settled(flags))
    if shards is not None:
        raise ValueError("shards goes with an executor; shard='I/N' runs one part here")
    return _command.table("simulate", _keywords.settled(flags))


def merge(*parts: FileName | Iterable[FileName], plot: FileName | None = None) -> Rows:
    """Joins the files that "rscover simulate --shard I/N --format jsonl" wrote, into the rows of one whole run.

    It takes their names, or a list of them, in any order. Missing, doubled, mismatched and damaged parts are refused.
    """
    names = [name for part in parts for name in ([part] if isinstance(part, (str, os.PathLike)) else part)]
    if not names:
        raise ValueError("there are no parts to merge")
    for name in names:
        os.stat(name)
    return _command.table("merge", _keywords.settled({"plot": plot}), names)


def bounds(q: object, n: object, k: object, **flags: object) -> Rows:
    """Runs "rscover bounds", and returns a row for each code and radius. A bound that no float holds is a Decimal.

    >>> bounds(q=17, n=14, k=2)[0]["tau_gs"]
    10
    """
    return _command.table("bounds", _keywords.settled({"q": q, "n": n, "k": k, **flags}))
