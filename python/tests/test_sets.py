import itertools

import numpy as np
import pytest

import rscover

WORD = [{1, 5}, {2, 5}, {3, 5}, set(), {5}, {1, 6}]


def misses(word, codeword):
    return sum(symbol not in allowed for allowed, symbol in zip(word, codeword))


def test_every_form_of_a_word_has_the_same_answer():
    code = rscover.Code(q=7, n=6, k=2)
    mask = np.array([[symbol in allowed for symbol in range(7)] for allowed in WORD])
    twice = [[*allowed, *allowed] for allowed in WORD]
    for word in WORD, twice, tuple(map(frozenset, WORD)), [np.array(s, np.uint8) for s in twice], mask, mask.tolist():
        answer = code.cover(sets=word)
        assert (answer.codeword.tolist(), answer.distance, answer.punctures) == ([1, 2, 3, 4, 5, 6], 1, 0)
        assert code.cover(sets=[word] * 3).distance.tolist() == [1, 1, 1]
        assert [match.message.tolist() for match in code.decode(sets=word, radius=2)] == [[0, 1], [5, 0]]
        assert [len(matches) for matches in code.decode(sets=[word] * 2, radius=2, nearest=True)] == [1, 1]
        assert code.count(sets=word, radius=2).tolist() == [0, 1, 1]
    assert code.cover(sets=np.asfortranarray([mask, ~mask])).distance.tolist() == [1, 0]
    assert code.cover(sets=[[]] * 6).distance == 6
    assert code.cover(sets=[]).codeword.shape == code.cover(sets=np.zeros((0, 6, 7), bool)).codeword.shape == (0, 6)


def test_a_batch_is_enumeration():
    code, random = rscover.Code(q=9, n=8, k=2), np.random.default_rng(1)
    book = code.encode(list(itertools.product(range(9), repeat=2))).tolist()
    words = [[random.integers(9, size=random.integers(4)).tolist() for _ in range(8)] for _ in range(300)]
    assert code.cover(sets=words).distance.tolist() == [min(misses(word, c) for c in book) for word in words]


def test_huge_fields_and_notations():
    code = rscover.Code(q=2**127 - 1, n=8, k=2)
    codeword = code.encode([2**100, 3]).tolist()
    assert code.cover(sets=[{symbol, i} for i, symbol in enumerate(codeword[:-1])] + [{0}]).distance <= 1
    (match,) = code.decode(sets=[{symbol, i**5} for i, symbol in enumerate(codeword)], radius=2)
    assert match.codeword.tolist() == codeword

    code = rscover.Code(q=9, n=8, k=2, digits=True)
    codeword = code.encode([[1, 2], [0, 1]]).tolist()
    word = [{tuple(symbol), (0, 0)} for symbol in codeword[:2]] + [[symbol] for symbol in codeword[2:-1]] + [[]]
    assert code.cover(sets=word).codeword.tolist() == code.cover(sets=[word]).codeword[0].tolist() == codeword

    code = rscover.Code(q=257, n=4, k=1, little_endian=True)
    assert code.cover(sets=[b"\0\1\5\0", b"\0\1", b"", [256]]).codeword.tolist() == [256] * 4


@pytest.mark.parametrize("arguments, message", [
    ({}, "give words, or sets"),
    ({"sets": WORD[:5]}, "word 0 must be a sequence of 6 sets"),
    ({"sets": [WORD, [*WORD[:5], {7}]]}, "word 1, position 5: 7 is not exactly an integer from 0 to 6"),
    ({"sets": [1, 2, 3, 4, 5, 6]}, "position 0: 1 is not a set"),
    ({"sets": [*WORD[:5], [None]]}, "position 5: .*masked or None"),
    ({"sets": np.zeros((6, 8), bool)}, r"booleans must be \(6, 7\)"),
    ({"sets": np.eye(6, 7, dtype=int)}, "make them booleans"),
    ({"sets": WORD, "words": [0] * 6}, "words does not go with sets"),
    ({"sets": WORD, "locked": [0]}, "locked does not go with sets"),
    ({"sets": WORD, "decoder": "bw"}, "does not go with"),
    ({"sets": WORD, "multiplicity": 2}, "does not go with"),
])
def test_bad_sets(arguments, message):
    with pytest.raises(ValueError, match=message):
        rscover.Code(q=7, n=6, k=2).cover(**arguments)


def test_a_refusal_names_the_word_and_the_radius():
    code = rscover.Code(q=7, n=6, k=2)
    with pytest.raises(rscover.RefusedError, match="word 1: .*radius 0 would fit"):
        code.decode(sets=[WORD, [range(5)] * 6], radius=2)
    with pytest.raises(ValueError, match="needs --radius"):
        code.decode(sets=WORD)
    assert code.count(sets=[WORD], radius=1).tolist() == [[0, 1]]
