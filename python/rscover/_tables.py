"""The commands that print a table."""
from __future__ import annotations

import os
from collections.abc import Iterable

import numpy as np

from . import _arrays, _cluster, _command, _functions, _keywords
from ._channel import Channel
from ._command import FileName, Rows


def simulate(*, executor: _cluster.Executor | None = None, shards: int | None = None, **flags: object) -> Rows:
    """Runs "rscover simulate", and returns a row for each code and decoder. Keywords are its flags.

    q, n, k and decoder take lists and ranges too, and n and k may follow q and n, as in n="q-1".

    A decoder may be your own function(code, words), which returns a codeword for each of a batch of words, or a
    Cover. Its row has its name; a pair (name, function) gives another. It must give a word the same answer each time.

    With an executor, such as Dask's or a process pool, the words are parted into so many shards, and each is a
    task. The rows are exactly those of one process. A checkpoint then keeps the finished shards, on this machine.

    >>> [round(row["mean_distance"], 3) for row in simulate(q=7, n=6, k=[2, 3], decoder="bw", exact=True)]
    [3.059, 2.204]
    """
    flags["decoder"], functions = _functions.separate(flags.get("decoder"))
    keywords = _keywords.settled(flags)
    if executor is not None:
        return _cluster.simulate(executor, shards, keywords, functions)
    if shards is not None:
        raise ValueError("shards goes with an executor; shard='I/N' runs one part here")
    return _command.rows_of(_functions.run(keywords, functions) if functions else _command.run("simulate", keywords))


def words(q: object, n: int, trials: object, *, seed: int | None = None, modulus: object = None) -> _arrays.Array:
    """Returns the words that simulate covers with this seed, a row for each trial.

    >>> words(q=7, n=6, trials=3).shape
    (3, 6)
    """
    channel = Channel("words", _keywords.settled({"q": q, "n": n, "trials": trials, "seed": seed, "modulus": modulus}))
    size = channel.size
    rows = channel.read_rest(np.dtype((_arrays.wire_type(size.q), size.n)))
    return _arrays.from_wire(rows, _arrays.default_type(size.q))


def merge(*parts: FileName | Iterable[FileName], plot: FileName | None = None, plot_y: str | None = None) -> Rows:
    """Joins the files that "rscover simulate --shard I/N --format jsonl" wrote, into the rows of one whole run.

    It takes their names, or a list of them, in any order. Missing, doubled, mismatched and damaged parts are refused.
    """
    names = [name for part in parts for name in ([part] if isinstance(part, (str, os.PathLike)) else part)]
    if not names:
        raise ValueError("there are no parts to merge")
    for name in names:
        os.stat(name)
    return _command.table("merge", _keywords.settled({"plot": plot, "plot_y": plot_y}), names)


def bounds(q: object, n: object, k: object, **flags: object) -> Rows:
    """Runs "rscover bounds", and returns a row for each code and radius. A bound that no float holds is a Decimal.

    >>> bounds(q=17, n=14, k=2)[0]["tau_gs"]
    10

    With punctures=True, it returns a row for each code and decoder, on the mean punctures of a random word.

    >>> [round(row["lower"], 2) for row in bounds(q=47, n=46, k=23, punctures=True, decoder=["bw", "gs"])]
    [21.17, 16.28]
    """
    return _command.table("bounds", _keywords.settled({"q": q, "n": n, "k": k, **flags}))
