import random

import numpy as np
import pytest

import rscover

FIELDS = [(2**127 - 1, None), (2**256 - 189, None), (2**521 - 1, None), (2**64, 2**64 + 0x1B), (2**128, 2**128 + 0x87)]


@pytest.mark.parametrize("q, modulus", FIELDS)
def test_ints_go_in_and_come_out(q, modulus):
    code = rscover.Code(q, k=2, modulus=modulus, points=[q - 1, 0, 1, 2, 3, 4, 5])
    messages = [[q - 1, 0], [random.Random(1).randrange(q), 1]]
    words = code.encode(messages)
    assert words.dtype == (object if q > 2**64 else np.uint64)
    assert words[0].tolist() == [q - 1] * 7
    words[:, 2] = 5
    for matches, message in zip(code.decode(words, erasures=[0]), messages):
        assert [(match.message.tolist(), match.distance) for match in matches] == [(message, 1)]
    assert code.cover(words, "gs").message.tolist() == messages
    assert code.encode(np.array([3, 0], np.uint8)).tolist() == [3] * 7
    for outside in q, -1, 10**10000:
        with pytest.raises(ValueError, match="position 1"):
            code.encode([0, outside])


def test_the_conventions():
    code = rscover.Code(17, 8, 2, points="subgroup", root=2, bit_reversed=True)
    assert code.encode([0, 1]).tolist() == [1, 16, 4, 13, 2, 15, 8, 9]
    assert rscover.Code(code="peerdas").q == rscover.Code("BLS12-381", 2, 1).q
    assert rscover.simulate(q="bn254", n=4, k=2, decoder="bw", trials=3)[0]["q"].bit_length() == 254
    with pytest.raises(ValueError, match="outside the limits"):
        rscover.Code(10**10000, 2, 1)
