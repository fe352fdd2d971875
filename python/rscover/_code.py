"""The class Code."""
from __future__ import annotations

import numbers
import reprlib
from collections.abc import Iterable, Mapping
from typing import Any, SupportsInt, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _command, _keywords, _line, _notation, _repair, _sets, _wire
from ._arrays import Array, Batch
from ._notation import Digits
from ._pool import Pool
from ._results import Cover, Match, Quantized, Soft, _Answer

Number = Union[int, float, str, None]
Answer = TypeVar("Answer", bound=_Answer)


def _joint_depth(interleave: int | None, joint: bool) -> int:
    if interleave is None and not joint:
        return 1
    if interleave is None:
        raise ValueError("joint=True needs interleave, the number of words in a row")
    if not joint:
        raise ValueError("interleave goes with joint=True; words that are decoded apart make a batch")
    if not isinstance(interleave, numbers.Integral) or int(interleave) < 1:
        raise ValueError(f"interleave must be a whole number from 1 on, not {interleave!r}")
    return int(interleave)


def _given(words: ArrayLike | None) -> ArrayLike:
    if words is None:
        raise ValueError("give words, or sets")
    return words


class Code:
    """A generalised Reed–Solomon code. The keywords are the command's flags.

    Each method takes one word or a batch, with the batch's axis first. Symbols come back in the
    dtype that they came in, if that can hold the field; otherwise in int64, past 2^63 in uint64,
    and past 2^64 as Python's ints in an array of objects.
    With digits=True a symbol of GF(p^m) is its m digits along one more axis, the lowest first. With
    little_endian=True a word may be bytes, in which each symbol or digit has its low byte first; so do shards.
    A code can be pickled, used after a fork, and used from threads.

    >>> code = Code(q=7, n=6, k=2)
    >>> code.encode([3, 1]).tolist()
    [4, 5, 6, 0, 1, 2]
    >>> Code(code="dvb")
    Code(q=256, n=204, k=188, code='dvb')
    """

    # These stand for what the pickles of earlier releases lack.
    _digits: Digits | None = None
    _little_endian = False

    def __init__(
        self,
        q: Number = None,
        n: int | None = None,
        k: int | None = None,
        *,
        code: str | None = None,
        modulus: Number | SupportsInt = None,
        points: ArrayLike | None = None,
        multipliers: ArrayLike | None = None,
        matrix: ArrayLike | _command.FileName | None = None,
        systematic: bool = False,
        cyclic: bool = False,
        first_root: int | None = None,
        root_step: int | None = None,
        generator: int | None = None,
        root: int | None = None,
        bit_reversed: bool = False,
        low_first: bool = False,
        digits: bool = False,
        little_endian: bool = False,
        backend: str | None = None,
        threads: int | None = None,
        max_work: Number = None,
    ) -> None:
        self._shape = _keywords.settled({
            "code": code, "modulus": modulus, "points": points, "multipliers": multipliers, "matrix": matrix,
            "systematic": bool(systematic), "cyclic": bool(cyclic), "first_root": first_root, "root_step": root_step,
            "generator": generator, "root": root, "bit_reversed": bool(bit_reversed), "low_first": bool(low_first),
            "matrix_digits": bool(digits) and matrix is not None,
        })
        rest = _keywords.settled({"q": q, "n": n, "k": k, "backend": backend, "threads": threads, "max_work": max_work})
        self._pool = Pool({**self._shape, **rest})
        self._size = self._pool.size()
        self._digits = Digits.of(self.q) if digits else None
        self._little_endian = bool(little_endian)
        _arrays.check_field([points, multipliers, matrix, generator, root], self.q, self._size.modulus)

    @property
    def q(self) -> int:
        return self._size.q

    @property
    def n(self) -> int:
        return self._size.n

    @property
    def k(self) -> int:
        return self._size.k

    def __repr__(self) -> str:
        notation = _keywords.settled({"digits": self._digits is not None, "little_endian": self._little_endian})
        given = [(name, value) for name, value in {**self._shape, **notation}.items() if name != "matrix_digits"]
        shape = "".join(f", {name}={reprlib.repr(value)}" for name, value in given)
        return f"Code(q={self.q}, n={self.n}, k={self.k}{shape})"

    def close(self) -> None:
        """Ends the code's idle processes now, rather than when it goes. It stays usable."""
        self._pool.close()

    def __enter__(self) -> Code:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _from_bytes(self, values: Any) -> object:
        if isinstance(values, (list, tuple)) and any(map(_notation.is_bytes, values)):
            return [self._from_bytes(row) for row in values]
        if not _notation.is_bytes(values):
            return values
        if self._digits:
            return _notation.from_bytes(bytes(values), self._digits.p).reshape(-1, self._digits.m)
        return _notation.from_bytes(bytes(values), self.q)

    def _symbols(self, values: object, length: int, what: str, erasures: object = False, depth: int = 1) -> Batch:
        if self._little_endian:
            values = self._from_bytes(values)
        if self._digits:
            integers = self._digits.join(values, what)
            values, erasures = integers, self._digits.positions(erasures, integers.shape)
        _arrays.check_field(values, self.q, self._size.modulus)
        return _arrays.symbols(values, self.q, length * depth, what, erasures, depth)

    def _constrained(self, batch: Batch, order: ArrayLike | None, locked: ArrayLike | None, depth: int = 1) -> Array:
        if self._digits:
            locked = self._digits.positions(locked, batch.rows.shape[1:] if batch.single else batch.rows.shape)
        return _wire.constrained(batch, order, locked, depth)

    def _integers(self, members: Any) -> object:
        """Takes the symbols of one set out of the code's notation."""
        if self._little_endian and _notation.is_bytes(members):
            members = self._from_bytes(members)
        _arrays.check_field(members, self.q, self._size.modulus)
        return self._digits.join(members, "set") if self._digits else members

    def _with_sets(self, sets: _sets.Sets, **others: object) -> tuple[Batch, dict[str, object]]:
        _sets.refuse_beside(**others)
        return _sets.checked(sets, self.q, self.n, 1 if self._digits else 0, self._integers)

    def _to_decode(
        self,
        words: ArrayLike | None,
        sets: _sets.Sets | None,
        erasures: ArrayLike | None,
        locked: ArrayLike | None,
        **options: Any,
    ) -> tuple[Batch, dict[str, object], int]:
        """Returns the blocks of decode and count, their options, and the words in each that are decoded as one."""
        depth = _joint_depth(options["interleave"], options["joint"])
        if sets is not None:
            batch, form = self._with_sets(sets, words=words, erasures=erasures, locked=locked)
            return batch, {**options, **form}, depth
        batch = self._symbols(_given(words), self.n, "word", erasures, depth)
        if locked is None:
            return batch._replace(rows=_wire.with_masks(batch)), options, depth
        blocks = self._constrained(batch, None, locked, depth)
        return batch._replace(rows=blocks), {**options, "wire_constraints": True}, depth

    def _answer(self, kind: type[Answer], command: str, options: Mapping[str, object], batch: Batch) -> Answer:
        record, count = _wire.record(self._size, command), len(batch.rows)
        records = self._pool.ask(command, options, batch.rows, lambda channel: channel.read_records(record, count))
        return kind(records.reshape(()) if batch.single else records, batch.dtype, None, self._digits)

    def encode(self, messages: ArrayLike) -> Array:
        """Takes (k,) to (n,), and (m, k) to (m, n)."""
        batch = self._symbols(messages, self.k, "message")
        record = np.dtype([("codeword", batch.rows.dtype, (self.n,))])
        records = self._pool.ask("encode", {}, batch.rows, lambda it: it.read_records(record, len(batch.rows)))
        codewords = _arrays.from_wire(records["codeword"], batch.dtype)
        if batch.single:
            codewords = codewords.reshape(self.n)
        return self._digits.split(codewords) if self._digits else codewords

    def cover(
        self,
        words: ArrayLike | None = None,
        decoder: str = "auto",
        *,
        multiplicity: int | None = None,
        effort: Number = None,
        seed: int | None = None,
        order: ArrayLike | None = None,
        locked: ArrayLike | None = None,
        erasures: ArrayLike | None = None,
        sets: _sets.Sets | None = None,
    ) -> Cover:
        """Finds a near codeword for each word. The decoder is auto, bw, gs, baseline, map or search.

        The positions in order are punctured first. Locked positions keep their symbols, and erased ones do not
        matter; both are positions or a boolean mask. Each of the three is for all words, or has a row for each.
        A symbol that is masked or None is erased too.

        In place of words, sets gives the symbols that each position allows: n sets or lists, or booleans of the
        shape (n, q), or a batch of either. The distance then counts the sets that the codeword misses.

        >>> Code(q=7, n=6, k=2).cover([1, 1, 1, 1, 1, 0], decoder="map", locked=[5]).codeword.tolist()[5]
        0
        >>> Code(q=7, n=6, k=2).cover(sets=[{1, 5}, {2}, {0, 3}, set(), {5, 6}, {1, 6}]).codeword.tolist()
        [1, 2, 3, 4, 5, 6]
        """
        options: dict[str, object] = {"decoder": decoder, "multiplicity": multiplicity, "effort": effort, "seed": seed}
        if sets is not None:
            batch, form = self._with_sets(sets, words=words, order=order, locked=locked, erasures=erasures)
            return self._answer(Cover, "cover", {**options, **form}, batch)
        batch = self._symbols(_given(words), self.n, "word", erasures)
        if order is not None or locked is not None or batch.erased is not None:
            options["wire_constraints"] = True
            batch = batch._replace(rows=self._constrained(batch, order, locked))
        return self._answer(Cover, "cover", options, batch)

    def decode(
        self,
        words: ArrayLike | None = None,
        radius: int | None = None,
        *,
        multiplicity: int | None = None,
        erasures: ArrayLike | None = None,
        locked: ArrayLike | None = None,
        nearest: bool = False,
        interleave: int | None = None,
        joint: bool = False,
        sets: _sets.Sets | None = None,
    ) -> list[Any]:
        """Lists the matches within the radius, nearest first; for a batch, it returns such a list for each word.

        The radius is half the distance by default. Erasures are positions or a boolean mask, for all
        words or for each. A symbol that is masked or None is erased too. Locked positions, given in the same way,
        are known to be right: each match agrees with its word there. nearest keeps only the matches at the least
        distance.

        With interleave=D and joint=True, a word is n·D symbols: D words whose errors share positions,
        interleaved as an array of the shape (n, D) is flattened. Radius, distance and erasures count positions.

        In place of words it takes sets, as cover does. The radius R must then be given, with (n−R)² > (k−1)·Σ|set|.

        >>> word = [1, 2, 1, 2, 1, 2, 1, 2, 0, 0, 5, 3]
        >>> Code(q=7, n=6, k=2).decode(word, interleave=2, joint=True)[0].message.tolist()
        [1, 2, 0, 0]
        """
        batch, options, depth = self._to_decode(
            words, sets, erasures, locked,
            radius=radius, multiplicity=multiplicity, nearest=bool(nearest), interleave=interleave, joint=bool(joint),
        )
        blocks, record = batch.rows, _wire.record(self._size, "decode", depth)
        records, lengths = self._pool.ask("decode", options, blocks, lambda it: it.read_lists(record, len(blocks)))
        matches = [Match(records, batch.dtype, index, self._digits) for index in range(len(records))]
        if batch.single:
            return matches
        return _wire.in_lists(matches, lengths)

    def count(
        self,
        words: ArrayLike | None = None,
        radius: int | None = None,
        *,
        multiplicity: int | None = None,
        erasures: ArrayLike | None = None,
        locked: ArrayLike | None = None,
        nearest: bool = False,
        interleave: int | None = None,
        joint: bool = False,
        sets: _sets.Sets | None = None,
    ) -> Array:
        """Counts the matches of decode at each distance from 0 to the radius, and builds none of them.

        It takes the arguments of decode. A batch gives a row for each word. Where erasures make a radius smaller,
        its row ends in zeros.

        >>> Code(q=7, n=6, k=2).count([1, 1, 1, 4, 5, 2], radius=3).tolist()
        [0, 0, 0, 2]
        """
        batch, options, _ = self._to_decode(
            words, sets, erasures, locked,
            radius=radius, multiplicity=multiplicity, nearest=bool(nearest), interleave=interleave, joint=bool(joint),
            count=True,
        )
        blocks, record = batch.rows, np.dtype([("count", "<u8")])
        records, lengths = self._pool.ask("decode", options, blocks, lambda it: it.read_lists(record, len(blocks)))
        counts = np.zeros((len(lengths), max(lengths, default=0)), np.int64)
        counts[np.arange(counts.shape[1]) < np.array(lengths, int)[:, np.newaxis]] = records["count"]
        return counts.reshape(-1) if batch.single else counts

    def line(self, u: ArrayLike, v: ArrayLike, radius: int | None = None, *, count: bool = False) -> Any:
        """Lists the exceptions of the line u + z·v, as a Line; for a batch, it returns a list of those.

        An exception is a z with a codeword within the radius, such that v is no codeword where those two agree.
        The radius is below n−k, and half the distance by default. Either word may be one for a whole batch.
        With count=True the answer is a LineCounts, and no exception is built.

        >>> r = Code(q=101, n=6, k=2).line([1, 2, 3, 0, 0, 0], [0, 0, 0, 4, 5, 6], radius=1)
        >>> r.joint, r.scalars.tolist(), r.exceptions[0].message.tolist()
        (0, [1], [0, 1])
        """
        words = self._symbols(u, self.n, "u"), self._symbols(v, self.n, "v")
        return _line.answer(self._pool, *words, radius, count, self._digits)

    def repair(
        self, shards: Iterable[_repair.Shard], out: _command.FileName | None = None, *, header: int | None = None,
    ) -> _command.Rows:
        """Does what rscover.repair does, with this code."""
        if self._digits and self._digits.m > 1:
            raise ValueError("repair reads a symbol as one integer, so it does not take a code with digits=True")
        options = _keywords.settled({"little_endian": self._little_endian, "header": header})
        return _repair.run(shards, out, {**self._pool.keywords, **options})

    def soft(self, costs: ArrayLike, *, effort: Number = None, seed: int | None = None) -> Soft:
        """Finds a cheap codeword for each table of costs, whose shape is (n, q). Infinity forbids a symbol."""
        rows, single = _arrays.reals(costs, "<f8", (self.n, self.q), "word")
        batch = Batch(rows, single, _arrays.default_type(self.q))
        return self._answer(Soft, "soft", {"effort": effort, "seed": seed}, batch)

    def quantize(self, vectors: ArrayLike, *, effort: Number = None, seed: int | None = None) -> Quantized:
        """Finds a codeword of high gain for each complex vector, in the character–polynomial code of this size."""
        self._check_plain("quantize")
        rows, single = _arrays.reals(vectors, "<c16", (self.n,), "vector")
        batch = Batch(rows, single, _arrays.default_type(self.q))
        return self._answer(Quantized, "quantize", {"effort": effort, "seed": seed}, batch)

    def dequantize(self, messages: ArrayLike) -> Array:
        """Takes the messages of quantize back to complex vectors, whose entries have the length 1.

        >>> code = Code(q=5, n=4, k=1)
        >>> code.quantize(code.dequantize([3])).message.tolist()
        [3]
        """
        self._check_plain("dequantize")
        batch = self._symbols(messages, self.k, "message")
        record = np.dtype([("vector", "<c16", (self.n,))])
        records = self._pool.ask("dequantize", {}, batch.rows, lambda it: it.read_records(record, len(batch.rows)))
        vectors = np.array(records["vector"], complex)
        return vectors.reshape(self.n) if batch.single else vectors

    def _check_plain(self, method: str) -> None:
        if self._shape:
            raise ValueError(f"{method} takes a code with only q, n and k, and this one has {', '.join(self._shape)}")
