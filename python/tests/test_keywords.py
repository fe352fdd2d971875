"""Crosses every keyword of Code with every method: each must be honoured or refused.

Both are found by introspection. A new keyword needs an entry in EXAMPLES, and a new method a function check_NAME.
The right answers come from the command, which is given the keyword's flag directly.
"""
import inspect
import json
import subprocess

import numpy as np
import pytest

import rscover
from rscover import _command

SIZES = {"q": 17, "n": 8, "k": 2}
CYCLIC = {"cyclic": True, "first_root": 1}
SUBGROUP = {"points": "subgroup"}

# By keyword: a value that is not its default, and the keywords that it needs.
EXAMPLES = {
    "q": {"q": 19},
    "n": {"n": 7},
    "k": {"k": 3},
    "code": {"code": "qr", "q": 256},
    "modulus": {"modulus": 0x19, "q": 16},
    "points": {"points": [9, 3, 0, 4, 16, 1, 7, 2]},
    "multipliers": {"multipliers": [2, 3, 5, 7, 11, 13, 1, 4]},
    "matrix": {"matrix": [[1, 1, 1, 1, 1, 1, 1, 2], [9, 3, 0, 4, 16, 1, 7, 4]]},
    "systematic": {"systematic": True},
    "cyclic": CYCLIC,
    "first_root": {**CYCLIC, "first_root": 3},
    "root_step": {**CYCLIC, "root_step": 3},
    "generator": {**CYCLIC, "generator": 5},
    "root": {**SUBGROUP, "root": 8},
    "bit_reversed": {**SUBGROUP, "bit_reversed": True},
    "low_first": {**CYCLIC, "low_first": True},
    "digits": {"digits": True, "q": 9},
    "little_endian": {"little_endian": True, "q": 257},
    "backend": {"backend": "go"},
    "threads": {"threads": 3},
    "max_work": {"max_work": 10**11},
}
NOTATIONS = "digits", "little_endian"  # the package honours these itself, and passes the others on as flags

KEYWORDS = list(inspect.signature(rscover.Code).parameters)
METHODS = [name for name, _ in inspect.getmembers(rscover.Code, inspect.isfunction) if name[0] != "_"]


def flag(keyword):
    return f"-{keyword}" if len(keyword) == 1 else "--" + keyword.replace("_", "-")


class Case:
    """A code, a message with its codeword, and the notation in which the code takes and gives them."""

    def __init__(self, keyword, folder):
        self.keywords = {**SIZES, **EXAMPLES[keyword]}
        self.code = rscover.Code(**self.keywords)
        self.folder = folder
        self.message = [3, 5, 2][:self.code.k]
        self.codeword = self.ask("encode", self.message)["codeword"]
        self.word = [(self.codeword[0] + 1) % self.code.q, *self.codeword[1:]]

    def ask(self, command, symbols):
        arguments = [_command.binary(), command, "--format=jsonl"]
        for keyword, value in self.keywords.items():
            if isinstance(value, list):
                np.savetxt(self.folder / keyword, value, "%d")
                value = f"@{self.folder / keyword}"
            if keyword not in NOTATIONS:
                arguments.append(flag(keyword) if value is True else f"{flag(keyword)}={value}")
        return json.loads(subprocess.check_output(arguments, input=str(symbols).encode()))

    def returned(self, symbols):
        return [[x % 3, x // 3] for x in symbols] if "digits" in self.keywords else symbols

    def given(self, symbols):
        return self.in_bytes(symbols) if "little_endian" in self.keywords else self.returned(symbols)

    def in_bytes(self, symbols):
        return np.array(self.returned(symbols), "<u2" if "little_endian" in self.keywords else "u1").tobytes()

    def expect(self, answer):
        assert answer.codeword.tolist() == self.returned(self.codeword)
        assert answer.message.tolist() == self.returned(self.message)


def check_close(case):
    case.code.close()
    check_encode(case)


def check_encode(case):
    assert case.code.encode(case.given(case.message)).tolist() == case.returned(case.codeword)


def check_cover(case):
    case.expect(case.code.cover(case.given(case.word)))


def check_decode(case):
    (match,) = case.code.decode(case.given(case.word))
    case.expect(match)


def check_count(case):
    assert case.code.count(case.given(case.word), 1).tolist() == [0, 1]


def check_soft(case):
    case.expect(case.code.soft(1 - np.eye(case.code.q)[case.word]))


def check_repair(case):
    shards = [case.in_bytes([symbol] * 5) for symbol in case.codeword]
    rows = case.code.repair([case.in_bytes(case.word[:1] * 5), None, *shards[2:]])
    assert [row["shard"] for row in rows] == shards


def check_dequantize(case):
    vector = case.code.dequantize(case.given(case.message))
    assert np.allclose(vector, np.array(case.ask("dequantize", case.message)["vector"]) @ [1, 1j])


def check_quantize(case):
    vector = np.exp(2j * np.pi * np.array(case.word) / case.code.q)
    answer, wanted = case.code.quantize(vector), case.ask("quantize", [[z.real, z.imag] for z in vector.tolist()])
    assert answer.codeword.tolist() == case.returned(wanted["codeword"])


def check_line(case):
    """u + z·v is the codeword at z = 0, and v is far from the code."""
    v = [0, 1, 0, 0, 5, 0, 7, 1][:case.code.n]
    (exception,) = case.code.line(case.given(case.codeword), case.given(v), 0).exceptions
    case.expect(exception)


# A method may refuse only these. The codebook of quantize has no other parameters than its sizes and a prime field.
SHAPING = set(KEYWORDS) - {*SIZES, "little_endian", "backend", "threads", "max_work"}
REFUSALS = {"quantize": SHAPING, "dequantize": SHAPING, "repair": {"digits"}}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("keyword", KEYWORDS)
def test_a_keyword_is_honoured_or_refused(keyword, method, tmp_path, monkeypatch):
    started, start = [], _command.start
    monkeypatch.setattr(_command, "start", lambda *given: started.append(given[0]) or start(*given))
    case, check = Case(keyword, tmp_path), globals()[f"check_{method}"]
    if keyword in REFUSALS.get(method, ()):
        with pytest.raises(ValueError, match="only q, n and k|digits|prime"):
            check(case)
        return
    check(case)
    if keyword not in NOTATIONS:
        assert all(flag(keyword) in [argument.partition("=")[0] for argument in arguments] for arguments in started)


def test_count_takes_the_arguments_of_decode():
    count, decode = (inspect.signature(method).parameters for method in (rscover.Code.count, rscover.Code.decode))
    assert set(count) == set(decode)
    code, word = rscover.Code(q=7, n=6, k=2), [1, 2, 1, 2, 1, 2, 3, 3, 0, 0, 5, 3]
    for nearest in False, True:
        options = {"radius": 4, "interleave": 2, "joint": True, "nearest": nearest}
        distances = [match.distance for match in code.decode(word, **options)]
        assert code.count(word, **options).tolist() == np.bincount(distances, minlength=5).tolist()


def test_numpys_scalars_count_as_pythons():
    sizes = {"q": 7, "n": 6, "k": 2, "decoder": "bw"}
    assert rscover.simulate(**sizes, trials=np.float32(9), exact=np.False_) == rscover.simulate(**sizes, trials=9)
    assert rscover.simulate(**sizes, exact=np.array(True)) == rscover.simulate(**sizes, exact=True)
