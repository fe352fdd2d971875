import itertools
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import rscover

GOLDILOCKS = 2**64 - 2**32 + 1


@pytest.fixture(scope="module")
def code():
    return rscover.Code(q=7, n=6, k=2)


def evaluate(message, points, q):
    return [sum(c * pow(x, i, q) for i, c in enumerate(message)) % q for x in points]


@pytest.mark.parametrize("q", [7, 257, 65537, 2**61 - 1, GOLDILOCKS])
def test_encoding_is_evaluation_and_decoding_undoes_it(q):
    points = [q - 1, 0, 1, 2, 3, q - 2]
    code = rscover.Code(q=q, k=2, points=points)
    messages = [[q - 1, 1], [0, q - 2], [3, 4]]
    words = code.encode(messages).tolist()
    assert words == [evaluate(message, points, q) for message in messages]
    for word in words:
        word[1], word[4] = (word[1] + 1) % q, (word[4] + 1) % q
    assert [[(m.message.tolist(), m.distance) for m in found] for found in code.decode(words)] == [
        [(message, 2)] for message in messages
    ]
    assert code.cover(words, decoder="bw").message.tolist() == messages


def test_lists_are_those_of_enumeration(code):
    messages = list(itertools.product(range(7), repeat=2))
    words = np.random.default_rng(1).integers(0, 7, (300, 6))
    erased = np.arange(6) == np.arange(300)[:, np.newaxis] % 7
    for word, mask, found in zip(words, erased, code.decode(np.where(erased, -9, words), radius=3, erasures=erased)):
        distances = [int(((evaluate(m, range(1, 7), 7) != word) & ~mask).sum()) for m in messages]
        want = sorted((d, m) for d, m in zip(distances, messages) if d <= 3)
        assert [(match.distance, tuple(match.message)) for match in found] == want


class Galois(np.ndarray):
    """Like the arrays of galois, it knows its field and refuses NumPy's arithmetic."""

    order, irreducible_poly = 7, 11

    def __array_ufunc__(self, *arguments, **keywords):
        raise TypeError("not in the field")


WORD = [1, 1, 1, 4, 5, 2]


@pytest.mark.parametrize("word", [
    WORD, tuple(WORD), bytes(WORD), [float(x) for x in WORD], [Fraction(x) for x in WORD], list(np.array(WORD)),
    [np.array(x).view(Galois) for x in WORD], [np.array(x) for x in WORD],
    np.array(WORD).view(Galois), np.repeat(WORD, 2)[::2],
    *(np.array(WORD, dtype) for dtype in ["i1", "u1", ">i2", "u4", "i8", "u8", "f4", "f8", object]),
])
def test_every_form_of_a_word(code, word):
    result = code.cover(word, decoder="bw")
    assert (result.codeword.tolist(), result.distance, result.punctures) == ([1] * 6, 3, 2)
    assert [match.distance for match in code.decode(word, radius=3)] == [3, 3]


def test_shapes_and_types(code):
    assert code.encode(np.zeros((5, 2), "u1")).dtype == np.uint8
    assert code.encode(np.zeros((2, 5), int).T).shape == (5, 6)
    assert rscover.Code(q=257, n=3, k=1).encode(np.array([9], "u1")).dtype == np.int64
    assert code.cover(np.zeros((0, 6), int)).codeword.shape == (0, 6)
    assert code.cover([WORD]).distance.shape == (1,)
    assert code.decode([]) == [] and code.decode(WORD) == [] and code.decode([WORD]) == [[]]
    assert code.decode(np.ma.masked_equal([4, 9, 6, 0, 3, 9], 9))[0].message.tolist() == [3, 1]


@pytest.mark.parametrize("bad", [-1, 7, 256 + 1, 2**64 + 1, 2.5, float("nan"), float("inf"), "3", 1j])
def test_bad_symbols_are_named(code, bad):
    words = [WORD, WORD[:4] + [bad, 0]]
    with pytest.raises(ValueError, match="word 1, position 4"):
        code.cover(words)
    if isinstance(bad, (int, float)):
        with pytest.raises(ValueError, match="word 1, position 4"):
            code.decode(np.array(words))


def test_other_bad_input(code):
    wide = rscover.Code(q=GOLDILOCKS, n=2, k=1)
    for call, text in [
        (lambda: code.cover([WORD, WORD[:5]]), "word 1 does not have 6"),
        (lambda: code.cover(WORD[:5]), r"shape \(5,\)"),
        (lambda: code.encode(3), "shape"),
        (lambda: code.encode(np.ma.masked_equal([1, 2], 1)), "only decode and cover"),
        (lambda: code.decode(WORD, erasures=[0, 1, 0, 0, 0, 0]), "booleans"),
        (lambda: code.decode([WORD, WORD], erasures=[[False] * 6, [True] * 6]), "word 1: too many erasures"),
        (lambda: code.decode(WORD, radius=5), "n−k = 4"),
        (lambda: code.decode(WORD, radius=1.5), "whole number"),
        (lambda: code.cover(WORD, decoder="ml"), "not one of"),
        (lambda: wide.encode(np.array([2.0**60])), "not exactly"),
        (lambda: wide.encode(np.array([-1])), "position 0"),
        (lambda: wide.encode(np.array([GOLDILOCKS], np.uint64)), "position 0"),
        (lambda: rscover.Code(q=11, n=6, k=2).cover(np.array(WORD).view(Galois)), "not the code's"),
        (lambda: rscover.Code(q=6, n=4, k=2), "prime power"),
        (lambda: rscover.Code(q=7, k=2), "length"),
        (lambda: rscover.Code(q=7, k=1, points=[1, -2]), "points, position 1"),
        (lambda: rscover.Code(code="dvb", k=3), "k = 188"),
        (lambda: code.soft(np.full((6, 7), np.inf)), "word 0, position 0"),
        (lambda: code.soft(np.zeros((7, 6))), "shape"),
        (lambda: code.soft(np.zeros((6, 7), complex)), "complex"),
        (lambda: code.quantize([[1] * 6, [0] * 6]), "word 1: .*zero"),
        (lambda: rscover.Code(code="dvb").quantize([1] * 204), "only q, n and k"),
    ]:
        with pytest.raises(ValueError, match=text):
            call()
    assert code.cover(WORD).distance == 3


def test_a_list_of_rows_is_checked_like_an_array(code):
    wide, other = rscover.Code(q=GOLDILOCKS, n=2, k=1), rscover.Code(q=11, n=6, k=2)
    foreign, masked = np.array(WORD).view(Galois), np.ma.masked_equal(WORD, 4)
    for call, text in [
        (lambda: rscover.Code(q=7, n=6, k=6).encode([WORD, masked]), "message 1, position 3 is masked"),
        (lambda: rscover.Code(q=7, n=6, k=6).encode(list(masked)), "message 0, position 3 is masked"),
        (lambda: other.cover([foreign, foreign]), "not the code's"),
        (lambda: other.cover([[np.array(x).view(Galois) for x in WORD]]), "not the code's"),
        (lambda: rscover.Code(q=11, k=1, points=np.arange(3).view(Galois)), "not the code's"),
        (lambda: rscover.Code(q=11, k=1, multipliers=[np.array(2).view(Galois)]), "not the code's"),
        (lambda: rscover.Code(q=7, k=1, points=np.ma.masked_equal([1, 2], 2)), "masked"),
        (lambda: wide.encode([np.array([2**24 + 1], "f4")]), "not exactly"),
        (lambda: wide.encode([np.array([1], "f8"), np.array([2**24 + 1], "f4")]), "message 1.*not exactly"),
        (lambda: wide.encode([np.array(2**24 + 1, "f4")]), "not exactly"),
        (lambda: wide.encode(np.array([2**24], "f4")), "not exactly"),
        (lambda: wide.encode([float(2**53)]), "not exactly"),
        (lambda: code.soft(np.ma.masked_equal(np.eye(6, 7), 1)), "cannot have erasures"),
        (lambda: code.soft(list(np.ma.masked_equal(np.eye(6, 7), 1))), "cannot have erasures"),
        (lambda: code.quantize(np.ma.masked_equal(WORD, 1)), "cannot have erasures"),
        (lambda: code.decode(WORD, erasures=[6]), "from 0 to 5"),
        (lambda: code.decode([WORD], erasures=[[1], [2]]), "erasures for 2 words"),
        (lambda: rscover.Code(q=7, k=1, points=[1, 2, 9]), r"^bad parameter: points, position 2: .9. is outside"),
        (lambda: rscover.Code(q=7, k=1, points=[1, 2, 1]), "points 0 and 2 are both 1"),
        (lambda: rscover.Code(q=7, k=1, multipliers=[1, 0]), "multiplier 1 is zero"),
    ]:
        with pytest.raises(ValueError, match=text):
            call()


def test_every_form_of_erasures(code):
    word, holes = [4, 0, 6, 0, 3, 0], [4, None, 6, 0, 3, None]
    masked = np.ma.masked_array(word, [0, 1, 0, 0, 0, 1])
    for words, erasures in [
        ([holes], None), (np.array([holes]), None), ([masked], None), ([list(masked)], None), ([word], [1, 5]),
        ([word], {5, 1}), ([word], np.array([1, 5])), ([word], [[1, 5]]), ([word], np.array([[1, 5]])),
        ([word], [masked.mask]), ([[4, None, 6, 0, 3, 0]], range(5, 6)),
    ]:
        [[match]] = code.decode(words, erasures=erasures)
        assert (match.message.tolist(), match.distance) == ([3, 1], 1)
    assert [len(found) for found in code.decode([word, word], erasures=[[1, 5], []])] == [1, 0]


def test_bytes_come_back_as_bytes():
    code = rscover.Code(code="qr", n=9, k=3)
    block = code.encode(b"abc").tobytes()
    assert len(block) == 9 and block[:3] == b"abc"
    assert code.encode([b"abc", bytearray(b"abc")]).tobytes() == 2 * block
    assert code.decode(b"x" + block[1:])[0].message.tobytes() == b"abc"


def test_a_modulus_from_galois():
    class Poly:
        coeffs = [1, 0, 0, 0, 1, 1, 0, 1, 1]

        def __int__(self):
            return 0x11B

    assert rscover.Code(q=256, k=2, points=[2, 3], modulus=Poly()).encode([0, 0x80]).tolist() == [0x1B, 0x9B]


def test_a_junk_checkpoint_is_bad_data(tmp_path):
    path = tmp_path / "junk.json"
    path.write_text("junk")
    with pytest.raises(ValueError, match="junk.json.*damaged"):
        rscover.simulate(q=7, n=6, k=2, decoder="bw", trials=10, checkpoint=path)
    assert path.read_text() == "junk"


def test_refusals_have_our_message():
    code = rscover.Code(q=256, n=255, k=64)
    with pytest.raises(rscover.RefusedError, match="radius 132 would fit"):
        code.decode([0] * 255, radius=150)
    assert code.cover([0] * 255, decoder="map").distance == 0
    with pytest.raises(rscover.RefusedError, match="word 1: .*no codeword is within"):
        code.cover([[0] * 255, np.random.default_rng(1).integers(0, 256, 255)], decoder="map")


def test_keywords_are_flags():
    data = [16, 32, 12]
    named = rscover.Code(code="qr", n=9, k=3).encode(data)
    spelled = rscover.Code("2^8", 9, 3, modulus=0x11D, cyclic=True, first_root=0, root_step=1, generator=2)
    assert named.tolist() == spelled.encode(data).tolist() and named[:3].tolist() == data
    assert rscover.Code(256, 9, 3, cyclic=True, first_root=0, low_first=True).encode(data)[6:].tolist() == data
    assert rscover.Code(q=13, n=4, k=2, points="subgroup").encode([0, 1]).tolist() == [1, 8, 12, 5]
    assert rscover.Code(q=7, k=1, multipliers=[1, 2, 3], systematic=True, threads=1).encode([2]).tolist() == [2, 4, 6]


def test_a_long_list_of_points():
    points = np.random.default_rng(1).permutation(65537)[:40_000]
    assert np.array_equal(rscover.Code(q=65537, k=2, points=points).encode([0, 1]), points)


def test_soft_and_quantize(code):
    rng = np.random.default_rng(1)
    messages = list(itertools.product(range(7), repeat=2))
    costs = rng.normal(size=(20, 6, 7))
    prices = costs[:, np.arange(6), code.encode(messages)].sum(axis=2)
    assert np.allclose(code.soft(costs).cost, prices.min(axis=1))
    assert tuple(code.soft(costs[3]).message) == messages[prices[3].argmin()]

    h = rng.normal(size=(20, 6)) + 1j * rng.normal(size=(20, 6))
    book = np.exp(-2j * np.pi / 7 * np.array([evaluate((0, *m), range(1, 7), 7) for m in messages]))
    gains = abs(h @ book.T) ** 2 / 6 / (abs(h) ** 2).sum(axis=1, keepdims=True)
    assert np.allclose(code.quantize(h, effort=1e3).gain, gains.max(axis=1))


def test_tables():
    rows = rscover.simulate(q=7, n=6, k=range(2, 4), decoder=["bw", "gs"], trials=1e3, seed=1)
    assert [(row["k"], row["decoder"], row["trials"]) for row in rows] == [
        (2, "bw", 1000), (2, "gs", 1000), (3, "bw", 1000), (3, "gs", 1000),
    ]
    upper = rscover.bounds(q=65536, n=100, k=2)[0]["upper"]
    assert abs(upper * Decimal(65536) ** 98 - 1) < 1e-15
    with pytest.warns(UserWarning, match="left out 1"):
        assert len(rscover.bounds(q=7, n=3, k=[3, 4])) == 1
    with pytest.raises(rscover.RefusedError):
        rscover.simulate(q=47, n=46, k=23, decoder="bw", exact=True)
    with pytest.raises(ValueError, match="unknown flag"):
        rscover.simulate(q=7, n=6, k=2, decoder="bw", trails=5)
