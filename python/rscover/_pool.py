"""The running commands of one code."""
from __future__ import annotations

import contextlib
import os
import threading
from collections import OrderedDict
from collections.abc import Callable, Mapping
from typing import TypeVar

from . import _keywords
from ._arrays import Array
from ._channel import Channel, Size

T = TypeVar("T")

# A sweep through radii or efforts must not leave a process behind for each.
_MAX_KEPT = 8


class _Slot:
    """One decoder's place. Threads take turns with it."""

    def __init__(self) -> None:
        self.turn = threading.Lock()
        self.channel: Channel | None = None


class Pool:
    """Starts a command when it is first needed, and again after it has ended or this process has forked."""

    def __init__(self, keywords: Mapping[str, object]) -> None:
        self.keywords = keywords
        self._slots: dict[int, OrderedDict[tuple[str, ...], _Slot]] = {}  # by process; the last used comes last

    def __reduce__(self) -> tuple[type[Pool], tuple[Mapping[str, object]]]:
        return Pool, (self.keywords,)

    def _slot(self, key: tuple[str, ...]) -> _Slot:
        # Each step is atomic, so there is no lock that a fork could leave held. A race starts a spare process.
        slots = self._slots.get(os.getpid())
        if slots is None:
            slots = OrderedDict()
            self._slots = {os.getpid(): slots}
        slot = slots.setdefault(key, _Slot())
        with contextlib.suppress(KeyError):
            slots.move_to_end(key)
        for old in list(slots)[:-_MAX_KEPT]:
            with contextlib.suppress(KeyError):
                del slots[old]
        return slot

    def _use(self, command: str, options: Mapping[str, object], action: Callable[[Channel], T]) -> T:
        given = _keywords.settled(options)
        slot = self._slot((command, *(f"{name}={value}" for name, value in given.items())))
        with slot.turn:
            # It goes back only after a whole conversation, so that no interruption can leave half of one.
            channel, slot.channel = slot.channel, None
            if channel is None:
                channel = Channel(command, {**self.keywords, **given})
            answer = action(channel)
            slot.channel = channel
            return answer

    def size(self) -> Size:
        return self._use("encode", {}, lambda channel: channel.size)

    def ask(self, command: str, options: Mapping[str, object], blocks: Array, receive: Callable[[Channel], T]) -> T:
        return self._use(command, options, lambda channel: channel.ask(blocks, receive))

    def close(self) -> None:
        self._slots = {}
