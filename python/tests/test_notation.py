"""Digits, byte order and wide floats."""
import numpy as np
import pytest

import rscover

CODE = {"q": "babybear^4", "n": 6, "k": 2, "digits": True}
MESSAGE = [[1, 2, 3, 4], [5, 6, 7, 8]]


def test_digits_take_erasures_in_every_form():
    code = rscover.Code(**CODE)
    word = code.encode(MESSAGE)
    word[[0, 2, 3, 5]] = 9
    mask = np.zeros((6, 4), bool)
    mask[[0, 2, 3]] = mask[5, 1] = True
    gaps = [None if erased else symbol for erased, symbol in zip(mask.any(axis=1), word)]
    lists = [None if symbol is None else symbol.tolist() for symbol in gaps]
    for given, erasures in [
        (gaps, None), (lists, None), (np.array(lists, object), None), (np.ma.array(word, mask=mask), None),
        (word, mask), (word, mask.tolist()), (word, mask.any(axis=1)), (word, [0, 2, 3, 5]),
    ]:
        assert code.decode(given, erasures=erasures)[0].message.tolist() == MESSAGE
        assert code.cover([given] * 3, erasures=erasures).message.tolist() == [MESSAGE] * 3
    assert code.count([word, word], erasures=np.stack([mask, mask])).tolist() == [[1], [1]]
    assert code.cover(word, locked=~mask & ~mask[:, 1:2]).message.tolist() == MESSAGE
    with pytest.raises(ValueError, match="position 1 is masked or None"):
        code.encode([MESSAGE[0], None])


def test_a_matrix_may_have_digits(tmp_path):
    code = rscover.Code(**CODE, systematic=True, points=[3, 2**40, 5, 7, 2**70, 1])
    matrix = code.encode(np.eye(2, dtype=int)[..., np.newaxis] * [1, 0, 0, 0])
    np.save(tmp_path / "matrix.npy", matrix)
    for given in matrix, matrix.tolist(), tmp_path / "matrix.npy":
        twin = rscover.Code(q="babybear^4", matrix=given, digits=True)
        assert twin.encode(MESSAGE).tolist() == code.encode(MESSAGE).tolist()


def test_a_memoryview_has_the_byte_order():
    code, data = rscover.Code(q=65536, n=3, k=2, systematic=True, little_endian=True), b"\1\2\3\4"
    assert code.encode([[513, 1027], memoryview(data), data])[:, :2].tolist() == [[513, 1027]] * 3


def test_longdouble_is_exact_as_far_as_it_goes():
    code = rscover.Code(q="goldilocks", n=2, k=2, systematic=True)
    exact_bits = np.finfo(np.longdouble).nmant + 1
    large = min(2**exact_bits, code.q) - 1
    message = np.array([large, 3], np.uint64).astype(np.longdouble)
    for given in message, list(message):
        assert code.encode(given).tolist() == [large, 3]
    for bad in 0.5, -1, np.nan, np.inf, 2.0**exact_bits:
        with pytest.raises(ValueError, match="position 1"):
            code.encode(np.array([1, bad], np.longdouble))
