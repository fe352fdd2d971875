import pickle

import pytest

sage = pytest.importorskip("sage.all")
rscover_sage = pytest.importorskip("rscover.sage")

FIELDS = [
    sage.GF(17), sage.GF(2**64 - 59), sage.GF(16, "a"), sage.GF(256, "b", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    sage.GF(2**20, "c"), sage.GF(27, "d"), sage.GF(25, "e", modulus=[2, 0, 1]), sage.GF(3**10, "f"),
    sage.GF(2**127 - 1), sage.GF(2**521 - 1), sage.GF(2**64, "g"), sage.GF(2**128, "h"),
]


def random_code(field, n=15, k=3):
    sage.set_random_seed(1)
    points = {field.zero()}
    while len(points) < n:
        points.add(field.random_element())
    multipliers = [field.random_element() or field.one() for _ in range(n)]
    return sage.codes.GeneralizedReedSolomonCode(sorted(points), k, multipliers)


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_lists_are_those_of_sage(field):
    code = random_code(field)
    theirs, ours = code.decoder("GuruswamiSudan", tau=8), code.decoder("rscover", tau=8)
    for _ in range(5):
        first, second = code.random_element(), code.random_element()
        word = sage.vector(field, [*first[:7], *second[7:]])
        found = ours.decode_to_code(word)
        assert first in found and second in found
        assert sorted(found) == sorted(theirs.decode_to_code(word))
        assert sorted(ours.decode_to_message(word)) == sorted(theirs.decode_to_message(word))
        near = rscover_sage.cover(code, word)
        assert near in code and (near - word).hamming_weight() == (found[0] - word).hamming_weight()


def test_it_stands_where_guruswami_sudan_does():
    code = random_code(sage.GF(17))
    for arguments in {"tau": 8}, {"parameters": (2, 4)}:
        theirs, ours = code.decoder("GuruswamiSudan", **arguments), code.decoder("rscover", **arguments)
        for name in "decoding_radius", "parameters", "list_size", "decoder_type", "message_space", "input_space":
            assert getattr(ours, name)() == getattr(theirs, name)()
    word = code.random_element()
    assert "rscover" in code.decoders_available()
    assert code.decode_to_code(word, "rscover", tau=7) == [word]
    assert pickle.loads(pickle.dumps(ours)).decode_to_code(word) == [word]
    for arguments in {}, {"tau": 13}:
        with pytest.raises(ValueError):
            rscover_sage.RSCoverDecoder(code, **arguments)
