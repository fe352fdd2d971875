import pickle

import numpy as np
import pytest

import rscover


@pytest.mark.parametrize("q", [256, 65537, 2**127 - 1])
def test_errors_that_share_positions_are_found_past_half_the_distance(q):
    code, depth, rng = rscover.Code(q, 20, 8), 5, np.random.default_rng(1)
    messages = rng.integers(0, 256, (depth, 8))
    sent = code.encode(messages).T
    word = sent.copy()
    word[:9] = rng.integers(0, 256, (9, depth))
    (match,) = code.decode(word.ravel(), 9, interleave=depth, joint=True, nearest=True)
    assert match.distance == 9
    assert match.codeword.reshape(20, depth).tolist() == sent.tolist()
    assert match.message.reshape(8, depth).T.tolist() == messages.tolist()


def test_a_joint_position_is_erased_in_every_way():
    code = rscover.Code(7, 6, 2)
    word = [0, 0, 3, 3, 1, 2, 1, 2, 1, 2, 1, 5]
    by_symbol = np.isin(np.arange(12), [1, 2])
    for given, erasures in [
        (word, [0, 1]), (word, np.arange(6) < 2), (word, by_symbol), (np.ma.array(word, mask=by_symbol), None),
        ([None, 0, 3, None, *word[4:]], None),
    ]:
        (match,) = code.decode(given, erasures=erasures, interleave=2, joint=True)
        assert (match.message.tolist(), match.distance) == ([1, 2, 0, 0], 1)


def test_joint_keywords_go_together():
    code = rscover.Code(7, 6, 2)
    for keywords in {"joint": True}, {"interleave": 2}, {"joint": True, "interleave": 0}:
        with pytest.raises(ValueError, match="interleave"):
            code.decode([0] * 12, **keywords)


def test_the_lists_of_a_batch_are_those_of_its_words():
    code = rscover.Code(7, 6, 2)
    words = np.random.default_rng(1).integers(0, 7, (20_000, 6))
    for nearest in False, True:
        lists = code.decode(words, 3, nearest=nearest)
        assert {0, 1, 2, 3} <= set(map(len, lists))
        for word, matches in list(zip(words, lists))[::97]:
            alone = code.decode(word, 3)
            kept = [match for match in alone if not nearest or match.distance == alone[0].distance]
            assert repr(matches) == repr(kept) == repr(pickle.loads(pickle.dumps(matches)))
    assert len(pickle.dumps(max(lists, key=len)[0])) < 2000
    assert code.decode(np.zeros((0, 6), int)) == []
