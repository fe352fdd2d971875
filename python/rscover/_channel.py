"""One running command, and the binary conversation with it. cmd/rscover/internal/output/wire.go has the format."""
from __future__ import annotations

import contextlib
import io
import os
import struct
import subprocess
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable, Mapping
from typing import IO, NamedTuple, TypeVar

import numpy as np

from . import _command, _errors, _flags
from ._arrays import Array

T = TypeVar("T")

# Every system's pipes hold this much, so writing it cannot block.
_ATOMIC_BYTES = 4096
_PIPE_BYTES = 1 << 20
_READ_BYTES = 1 << 16
_LENGTH = struct.Struct("<I")  # of a list
_GREETING_BYTES = (72, 72, 8, 8)  # of each field of a Size


class Size(NamedTuple):
    """What the command says of its code."""

    q: int
    modulus: int
    n: int
    k: int


class _Ended(Exception):
    """The command's output stops short."""


def _stop(process: subprocess.Popen[bytes], notes: IO[bytes], owner: int) -> None:
    if os.getpid() == owner:
        process.kill()
        process.wait()
    else:
        process.returncode = 0  # after a fork it is the parent's, and only these copies of its pipes are ours
    for file in process.stdin, process.stdout, notes:
        if file is not None:
            file.close()


def widen(pipe: IO[bytes]) -> None:
    if sys.platform == "linux":
        import fcntl

        set_pipe_size = 1031  # named only from Python 3.10 on
        with contextlib.suppress(OSError):  # past the user's quota, small pipes still work
            fcntl.fcntl(pipe, set_pipe_size, _PIPE_BYTES)


def _without_lengths(data: bytearray, lengths: list[int], size: int) -> Array:
    """Returns the bytes of the records, of which each has this size."""
    everything = np.frombuffer(data, np.uint8)
    if len(lengths) == 1:
        return everything[_LENGTH.size:]
    runs = np.full((len(lengths), 2), _LENGTH.size, np.int64)
    runs[:, 1] = np.array(lengths, np.int64) * size
    is_record = np.tile([False, True], len(lengths))
    records: Array = everything[np.repeat(is_record, runs.ravel())]
    return records


class Channel:
    """A command that answers blocks. It is stopped when the object goes, or the interpreter does."""

    def __init__(self, command: str, keywords: Mapping[str, object]) -> None:
        self._notes = tempfile.TemporaryFile()
        self._sent = 0
        with _flags.flags(keywords) as flags:
            self._process = _command.start([command, "--wire", *flags], self._notes)
            self.stop = weakref.finalize(self, _stop, self._process, self._notes, os.getpid())
            assert self._process.stdin is not None and isinstance(self._process.stdout, io.RawIOBase)
            self._requests: IO[bytes] = self._process.stdin
            self._answers: io.RawIOBase = self._process.stdout
            for pipe in self._process.stdin, self._process.stdout:
                widen(pipe)
            self.size: Size = self._guarded(lambda: Size(*map(self._read_integer, _GREETING_BYTES)))

    def _read_integer(self, size: int) -> int:
        return int.from_bytes(self.read(size), "little")

    def read(self, size: int) -> bytearray:
        data = bytearray(size)
        self._fill(memoryview(data))
        return data

    def read_records(self, dtype: np.dtype[np.void], count: int) -> Array:
        records = np.empty(count * dtype.itemsize, np.uint8)
        self._fill(records.data)
        return records.view(dtype)

    def read_rest(self, dtype: np.dtype[np.void]) -> Array:
        """Reads all that a command writes of its own accord, and ends it."""
        def read() -> bytes:
            data = self._answers.readall()
            if self._process.wait() != 0:
                raise _Ended
            return data

        data = self._guarded(read)
        self.stop()
        return np.frombuffer(data, dtype)

    def read_lists(self, dtype: np.dtype[np.void], count: int) -> tuple[Array, list[int]]:
        """Reads so many lists. It returns all their records, and the length of each list."""
        data = bytearray()
        lengths = []
        end = 0  # of the last list whose length is known
        length_at = _LENGTH.unpack_from
        size = dtype.itemsize
        for _ in range(count):
            while len(data) < end + _LENGTH.size:
                data += self._read_ready()
            (length,) = length_at(data, end)
            lengths.append(length)
            end += _LENGTH.size + length * size
        data += self.read(end - len(data))
        return _without_lengths(data, lengths, size).view(dtype), lengths

    def _read_ready(self) -> bytes:
        """The command writes only what was asked for, so all that it has written is ours."""
        data = self._answers.read(_READ_BYTES)
        if not data:
            raise _Ended
        return data

    def _fill(self, view: memoryview) -> None:
        while view:
            count = self._answers.readinto(view)
            if not count:
                raise _Ended
            view = view[count:]

    def _write(self, view: memoryview) -> None:
        with contextlib.suppress(OSError, ValueError):  # the command is gone, which the reader finds out
            while view:
                view = view[self._requests.write(view):]

    def ask(self, blocks: Array, receive: Callable[[Channel], T]) -> T:
        """Sends a row for each block, and has receive read all their answers. After an exception it is stopped."""
        view = np.ascontiguousarray(blocks).reshape(-1).view(np.uint8).data

        def converse() -> T:
            if len(view) <= _ATOMIC_BYTES:
                self._write(view)
                return receive(self)
            writer = threading.Thread(target=self._write, args=(view,), daemon=True)
            writer.start()
            try:
                return receive(self)
            except BaseException as error:
                if not isinstance(error, _Ended):
                    self._process.kill()
                raise
            finally:
                writer.join()

        answer = self._guarded(converse)
        self._sent += len(blocks)
        return answer

    def _guarded(self, action: Callable[[], T]) -> T:
        try:
            try:
                return action()
            except _Ended:
                raise _errors.from_exit(self._process.wait(), _command.text_of(self._notes), self._sent + 1) from None
        except BaseException:
            self.stop()
            raise
