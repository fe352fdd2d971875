"""Decodes SageMath's codes past half the distance. Run it with: sage examples/from_sage.py"""
from sage.all import GF, codes, set_random_seed, vector

import rscover.sage

set_random_seed(1)
for field in GF(17), GF(27, "a"), GF(256, "a", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]):
    elements = field.list()
    code = codes.GeneralizedReedSolomonCode(elements[:15], 4, elements[1:16])
    sent = code.random_element()
    word = sent + vector(field, [1] * 7 + [0] * 8)  # two errors past half the distance
    assert sent in code.decoder("rscover", tau=7).decode_to_code(word)
    print(code, "decodes 7 errors; the cover is at", (rscover.sage.cover(code, word) - word).hamming_weight())
