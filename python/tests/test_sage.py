import pickle

import pytest

sage = pytest.importorskip("sage.all")
rscover_sage = pytest.importorskip("rscover.sage")

FIELDS = [
    sage.GF(17), sage.GF(2**64 - 59), sage.GF(16, "a"), sage.GF(256, "b", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    sage.GF(2**20, "c"), sage.GF(27, "d"), sage.GF(25, "e", modulus=[2, 0, 1]), sage.GF(3**10, "f"),
    sage.GF(2**127 - 1), sage.GF(2**521 - 1), sage.GF(2**64, "g"), sage.GF(2**128, "h"),
    sage.GF(257**2, "i"), sage.GF(7**6, "j"), sage.GF(2013265921**4, "l", modulus=[-11, 0, 0, 0, 1]),
    sage.GF((2**64 - 2**32 + 1)**2, "m", modulus=[-7, 0, 1]),
]


def random_code(field, n=15, k=3):
    sage.set_random_seed(1)
    points = {field.zero()}
    while len(points) < n:
        points.add(field.random_element())
    multipliers = [field.random_element() or field.one() for _ in range(n)]
    return sage.codes.GeneralizedReedSolomonCode(sorted(points), k, multipliers)


def test_a_field_of_many_small_digits():
    # Its products are so dear that the default decoder's fixed work does not reach a nearest codeword.
    field = sage.GF(3**11, "a")
    code = random_code(field)
    word = sage.vector(field, [*code.random_element()[:7], *code.random_element()[7:]])
    found = code.decoder("rscover", tau=8).decode_to_code(word)
    assert len(found) >= 2 and sorted(found) == sorted(code.decoder("GuruswamiSudan", tau=8).decode_to_code(word))
    assert rscover_sage.cover(code, word, "map") == found[0]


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
