"""Lets the user's own functions take part in simulate. cmd/rscover/internal/callback has the conversation."""
from __future__ import annotations

import contextlib
import inspect
import io
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import IO, Any

import numpy as np

from . import _arrays, _command, _flags
from ._arrays import Array
from ._channel import widen
from ._code import Code

Function = Callable[[Code, Array], Any]
Functions = Mapping[str, Function]

_CALL = b"call "


def separate(decoder: object) -> tuple[object, Functions]:
    """Returns the decoders with a name in place of each function, and the functions by those names.

    A function has its own name, unless it is in a pair (name, function) or a dict.
    """
    if isinstance(decoder, Mapping):
        decoder = list(decoder.items())
    elif callable(decoder) or _is_pair(decoder) and isinstance(decoder, tuple) and not _is_built_in(decoder[0]):
        decoder = [decoder]
    if isinstance(decoder, str) or not isinstance(decoder, Iterable):
        return decoder, {}
    names, functions = [], {}
    for item in decoder:
        name, function = item if _is_pair(item) else (_name_of(item) if callable(item) else item, item)
        if callable(function):
            if name in functions or "," in name or '"' in name:
                raise ValueError(f"a function needs a plain name of its own, not {name!r}; give (name, function)")
            functions[name] = function
        names.append(name)
    return names, functions


def _is_pair(item: Any) -> bool:
    return isinstance(item, tuple) and len(item) == 2 and isinstance(item[0], str) and callable(item[1])


def _is_built_in(name: str) -> bool:
    return name.partition(":")[0] in ("auto", "bw", "gs", "baseline", "map", "search")


def _name_of(function: Any) -> str:
    inner = getattr(function, "func", function)  # of functools.partial
    return str(getattr(inner, "__name__", type(inner).__name__))


def run(keywords: Mapping[str, object], functions: Functions) -> _command.Run:
    """Runs simulate to its end, and calls the functions in this thread."""
    with _flags.flags({"callback": ",".join(functions), **keywords}) as flags, tempfile.TemporaryFile() as notes:
        with _command.start(["simulate", *flags, "--format=jsonl"], notes) as process:
            try:
                output = _Server(process, keywords, functions).serve()
                process.wait()
            except BaseException:
                process.communicate()  # this closes its input, on which it saves its checkpoint and ends
                raise
        return _command.Run(process.returncode, output, _command.text_of(notes))


class _Server:
    """Answers the calls of one command."""

    def __init__(self, process: subprocess.Popen[bytes], keywords: Mapping[str, object], functions: Functions) -> None:
        assert process.stdin is not None and isinstance(process.stdout, io.RawIOBase)
        self._replies: IO[bytes] = process.stdin
        self._requests: io.RawIOBase = process.stdout
        for pipe in process.stdin, process.stdout:
            widen(pipe)
        self._functions: Functions = functions
        of_code = inspect.signature(Code).parameters
        self._keywords: dict[str, Any] = {name: value for name, value in keywords.items() if name in of_code}
        self._code: Code | None = None

    def serve(self) -> bytes:
        """Returns all else that the command writes."""
        output = bytearray()
        requests = io.BufferedReader(self._requests)
        try:
            for line in requests:
                if line.startswith(_CALL):
                    self._answer(line, requests)
                else:
                    output += line
        finally:
            requests.detach()
        return bytes(output)

    def _code_of(self, q: int, modulus: int, n: int, k: int) -> Code:
        if self._code is None or (self._code.q, self._code.n, self._code.k) != (q, n, k):
            self._keywords.update(q=q, modulus=modulus or None, n=n, k=k)
            self._code = Code(**self._keywords)
        return self._code

    def _answer(self, line: bytes, requests: io.BufferedReader) -> None:
        _, name, *numbers = line.decode().split()
        q, modulus, n, k, count = map(int, numbers)
        symbol = _arrays.wire_type(q)
        data = requests.read(count * n * symbol.itemsize)
        if len(data) < count * n * symbol.itemsize:
            return  # the command is gone, and its status says why
        words = _arrays.from_wire(np.frombuffer(data, symbol).reshape(count, n), _arrays.default_type(q))
        answer = self._functions[name](self._code_of(q, modulus, n, k), words)
        try:
            reply = memoryview(_reply(answer, q, n, count))
        except ValueError as error:
            raise ValueError(f"{name} must return a codeword for each word: {error}") from None
        with contextlib.suppress(BrokenPipeError):
            while reply:
                reply = reply[self._replies.write(reply):]


def _reply(answer: Any, q: int, n: int, count: int) -> bytes:
    """An answer is codewords, or has them and their punctures as a Cover does."""
    rows = _arrays.symbols(getattr(answer, "codeword", answer), q, n, "codeword").rows
    if len(rows) != count:
        raise ValueError(f"there are {len(rows)} for {count} words")
    punctures = np.broadcast_to(getattr(answer, "punctures", 0), count)
    return rows.tobytes() + np.clip(punctures, -1, n + 1).astype("<i4").tobytes()
