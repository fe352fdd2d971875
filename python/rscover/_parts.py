"""The finished shards of an experiment, and their checkpoint: a file of shard files, joined end to end."""
from __future__ import annotations

import json
import os
import tempfile
import time
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from . import _command
from ._command import FileName, Rows

# Saving takes at most about one part in so many of the caller's time.
_SAVING_SHARE = 10


class Parts:
    """Shards by their index, from 1. A checkpoint that does not fit is refused, and left as it is."""

    def __init__(self, run: str, checkpoint: FileName | None) -> None:
        """run is the experiment's fingerprint."""
        self.count: int | None = None  # of all shards, if the checkpoint says
        self.finished: dict[int, bytes] = {}
        self._path = None if checkpoint is None else Path(os.path.realpath(checkpoint))
        self._saved = 0  # shards
        self._next_save = 0.0
        if self._path is None:
            return
        try:
            if self._path.exists():
                self._load(self._path, run)
            tempfile.TemporaryFile(dir=self._path.parent).close()
        except (OSError, ValueError) as error:
            raise ValueError(f"checkpoint {checkpoint} is left as it is: {error}") from None

    def _load(self, path: Path, run: str) -> None:
        data = path.read_bytes()
        if data.startswith(b'{"format":"rscover checkpoint"'):
            raise ValueError("it is from a run without an executor, which only such a run can finish")
        try:
            _command.run("merge", {}, [path]).checked()
        except ValueError as error:
            if " is missing, from its row " not in str(error):  # all that is there has been checked by then
                raise
        lines = defaultdict(list)
        for line in filter(bytes.strip, data.splitlines()):
            stamp = json.loads(line)["shard"]
            if stamp["run"] != run:
                raise ValueError("mismatch: it is from other codes, decoders, trials or seed")
            self.count = stamp["count"]
            lines[stamp["index"]].append(line + b"\n")
            if len(lines[stamp["index"]]) == stamp["rows"]:
                self.finished[stamp["index"]] = b"".join(lines[stamp["index"]])
        self._saved = len(self.finished)

    def _joined(self) -> bytes:
        return b"".join(self.finished[index] for index in sorted(self.finished))

    def save_if_due(self) -> None:
        if time.monotonic() >= self._next_save:
            self.save()

    def save(self) -> None:
        """Replaces the checkpoint in one step."""
        if self._path is None or self._saved == len(self.finished):
            return
        start = time.monotonic()
        draft = self._path.with_name(f".{self._path.name}.{os.urandom(4).hex()}.tmp")
        try:
            with open(draft, "xb") as file:
                file.write(self._joined())
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, self._path)
        finally:
            draft.unlink(missing_ok=True)
        self._saved = len(self.finished)
        self._next_save = start + _SAVING_SHARE * (time.monotonic() - start)

    def merged(self, plot: Mapping[str, object]) -> Rows:
        with tempfile.TemporaryDirectory(prefix="rscover-") as folder:
            path = Path(folder) / "shards.jsonl"
            path.write_bytes(self._joined())
            return _command.table("merge", plot, [path])
