"""Fast, exact Reed–Solomon list decoding and covering, on NumPy arrays.

>>> import rscover
>>> code = rscover.Code(q=7, n=6, k=2)
>>> code.cover([1, 1, 1, 4, 5, 2], decoder="bw").codeword.tolist()
[1, 1, 1, 1, 1, 1]
"""
from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._code import Code
    from ._errors import HopelessError, ProcessError, RefusedError
    from ._line import Line, LineCounts, LineMatch
    from ._repair import repair
    from ._results import Cover, Match, Quantized, Soft
    from ._tables import bounds, merge, simulate, words

__all__ = [
    "Code", "Cover", "HopelessError", "Line", "LineCounts", "LineMatch", "Match", "ProcessError", "Quantized",
    "RefusedError", "Soft", "bounds", "merge", "repair", "simulate", "words",
]

if not TYPE_CHECKING:
    # Names are loaded at first use. So a worker that only runs the command never imports NumPy, which a
    # subinterpreter cannot.
    def __getattr__(name: str) -> object:
        homes = "_errors", "_code", "_line", "_repair", "_results", "_tables"
        if name in homes:
            return importlib.import_module(f".{name}", __name__)
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        for home in homes:
            module = importlib.import_module(f".{home}", __name__)
            if hasattr(module, name):
                break
        globals()[name] = getattr(module, name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
