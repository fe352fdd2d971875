"""rscover as a SageMath decoder. Importing this module registers it.

    sage: import rscover.sage
    sage: C = codes.GeneralizedReedSolomonCode(GF(251).list()[:250], 70)
    sage: C.decoder("rscover", tau=97).decode_to_code(word)
    sage: rscover.sage.cover(C, word)
"""
from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sage.all import ZZ, codes, vector
from sage.coding.decoder import Decoder
from sage.coding.grs_code import GeneralizedReedSolomonCode

from ._arrays import Array
from ._code import Code

__all__ = ["RSCoverDecoder", "cover"]

_GuruswamiSudan = codes.decoders.GRSGuruswamiSudanDecoder


class _Twin:
    """A Sage code as rscover has it, and the way between their elements."""

    def __init__(self, code: Any) -> None:
        self.field = code.base_field()
        self.space = code.ambient_space()
        self.p = self.field.characteristic()
        self.prime = self.field.degree() == 1
        # Sage's conversions are slow, and a small field has few to remember.
        self.integer = lru_cache(maxsize=1 << 16)(self._integer)
        self.element = lru_cache(maxsize=1 << 16)(self._element)
        self.code = Code(
            q=int(self.field.order()),
            k=int(code.dimension()),
            modulus=None if self.prime else self._digits(self.field.modulus()),
            points=self.integers(code.evaluation_points()),
            multipliers=self.integers(code.column_multipliers()),
        )

    def _digits(self, polynomial: Any) -> int:
        return int(ZZ([ZZ(c) for c in polynomial.list()], self.p))

    def _integer(self, a: Any) -> int:
        return int(a) if self.prime else self._digits(a.polynomial())

    def _element(self, symbol: int) -> Any:
        if self.prime:
            return self.field(symbol)
        x = self.field.gen()
        return sum((digit * x**i for i, digit in enumerate(ZZ(symbol).digits(self.p))), self.field.zero())

    def integers(self, elements: Iterable[Any]) -> list[int]:
        return [self.integer(a) for a in elements]

    def word(self, word: Any) -> list[int]:
        if getattr(word, "parent", lambda: None)() is not self.space:
            word = self.space(word)
        return self.integers(word)

    def elements(self, symbols: Array) -> list[Any]:
        return [self.element(symbol) for symbol in symbols.tolist()]

    def vector(self, symbols: Array) -> Any:
        return vector(self.field, self.elements(symbols))


def _twin(code: Any) -> _Twin:
    if not isinstance(code, GeneralizedReedSolomonCode):
        raise ValueError("code has to be a generalized Reed-Solomon code")
    return _kept_twin(code.base_field(), code)


@lru_cache(maxsize=8)
def _kept_twin(field: Any, code: Any) -> _Twin:
    return _Twin(code)


class RSCoverDecoder(Decoder):
    """Lists all codewords within tau of a word, nearest first.

    It takes the arguments of Sage's Guruswami–Sudan decoder, of which only the radius matters. That may be
    anything up to n−k, past the Johnson radius too.
    """

    _decoder_type = {"list-decoder", "always-succeed", "hard-decision"}

    def __init__(
        self,
        code: Any,
        tau: int | None = None,
        parameters: tuple[int, int] | None = None,
        interpolation_alg: object = None,
        root_finder: object = None,
    ) -> None:
        twin = _twin(code)
        if tau is None and parameters is None:
            raise ValueError("Specify either tau or parameters")
        if tau is None and parameters is not None:
            s, list_size = parameters
            tau, _ = _GuruswamiSudan.guruswami_sudan_decoding_radius(C=code, s=s, l=list_size)
        self._tau = ZZ(tau)
        self._parameters = parameters
        twin.code.decode([], self._tau)  # what is wrong or refused shows now
        super().__init__(code, code.ambient_space(), "EvaluationPolynomial")

    def _repr_(self) -> str:
        return f"rscover decoder for {self.code()} decoding {self._tau} errors"

    def _latex_(self) -> str:
        return rf"\textnormal{{rscover decoder for }}{self.code()._latex_()}\textnormal{{, radius }}{self._tau}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, RSCoverDecoder) and self.code() == other.code() and self._tau == other._tau

    def __hash__(self) -> int:
        return hash((self.code(), self._tau))

    def decoding_radius(self) -> Any:
        return self._tau

    def parameters(self) -> Any:
        """Returns the multiplicity and the list size that Sage's decoder has at this radius."""
        return self._parameters or _GuruswamiSudan.parameters_given_tau(self._tau, C=self.code())

    def multiplicity(self) -> Any:
        return self.parameters()[0]

    def list_size(self) -> Any:
        return self.parameters()[1]

    def decode_to_code(self, r: Any) -> list[Any]:
        twin = _twin(self.code())
        return [twin.vector(match.codeword) for match in twin.code.decode(twin.word(r), self._tau)]

    def decode_to_message(self, r: Any) -> list[Any]:
        twin = _twin(self.code())
        matches = twin.code.decode(twin.word(r), self._tau)
        return [self.message_space()(twin.elements(match.message)) for match in matches]


def cover(code: Any, word: Any, decoder: str = "auto", **options: Any) -> Any:
    """Returns a codeword near any word. The decoder and the options are those of Code.cover."""
    twin = _twin(code)
    return twin.vector(twin.code.cover(twin.word(word), decoder, **options).codeword)


GeneralizedReedSolomonCode._registered_decoders["rscover"] = RSCoverDecoder
