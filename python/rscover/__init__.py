"""Fast, exact Reed–Solomon list decoding and covering, on NumPy arrays.

>>> import rscover
>>> code = rscover.Code(q=7, n=6, k=2)
>>> code.cover([1, 1, 1, 4, 5, 2], decoder="bw").codeword.tolist()
[1, 1, 1, 1, 1, 1]
"""
from ._code import Code
from ._errors import HopelessError, ProcessError, RefusedError
from ._repair import repair
from ._results import Cover, Match, Quantized, Soft
from ._tables import bounds, merge, simulate

__all__ = [
    "Code", "Cover", "HopelessError", "Match", "ProcessError", "Quantized", "RefusedError", "Soft",
    "bounds", "merge", "repair", "simulate",
]
