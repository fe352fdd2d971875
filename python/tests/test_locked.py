"""decode and count with positions that are known to be right."""
import numpy as np
import pytest

import rscover


@pytest.mark.parametrize("depth", [1, 2])
def test_locked_lists_are_the_matches_that_agree_there(depth):
    code, random = rscover.Code(q=7, n=7, k=3), np.random.default_rng(1)
    words = random.integers(0, 7, (30, 7 * depth))
    options = {"radius": 4, **({"interleave": depth, "joint": True} if depth > 1 else {})}
    each = [random.permutation(7)[:index % 4].tolist() for index in range(30)]
    mask = np.array([np.isin(range(7), positions) for positions in each])
    whole = code.decode(words, **options)
    for locked, rows in (each, each), (mask, each), ([5], [[5]] * 30):
        wanted = [
            [match for match in matches if (match.codeword == word).reshape(7, depth)[positions].all()]
            for word, matches, positions in zip(words, whole, rows)
        ]
        assert any(wanted) and repr(code.decode(words, locked=locked, **options)) == repr(wanted)
        assert code.count(words, locked=locked, **options).sum(axis=1).tolist() == list(map(len, wanted))


def test_locking_brings_a_refused_radius_within_reach():
    code = rscover.Code(q=256, n=255, k=64)
    word = code.encode(range(64))
    word[105:] ^= 1 + np.arange(150)
    with pytest.raises(rscover.RefusedError):
        code.decode(word, 150)
    assert code.decode(word, 150, locked=range(60))[0].message.tolist() == list(range(64))


def test_a_fault_names_its_word():
    code, words = rscover.Code(q=7, n=6, k=2), [[1, 1, 1, 4, 5, 2]] * 2
    for keywords in {"locked": [[], [0, 1, 2]]}, {"locked": [[1], [2]], "erasures": [2]}, {"locked": [[1], [6]]}:
        with pytest.raises(ValueError, match="^word 1: "):
            code.decode(words, **keywords)
