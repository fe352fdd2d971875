"""Times SageMath's Guruswami–Sudan decoder beside rscover's, both through C.decoder. "make test-sage" runs it."""
import time
from typing import Any

from sage.all import GF, channels, codes, set_random_seed

from rscover.sage import RSCoverDecoder


def seconds(decoder: Any, words: list[Any]) -> float:
    start = time.perf_counter()
    for word in words:
        decoder.decode_to_code(word)
    return (time.perf_counter() - start) / len(words)


set_random_seed(1)
for q, n, k, radius in (257, 256, 64, 121), (256, 255, 64, 115), (81, 80, 20, 36):
    code = codes.GeneralizedReedSolomonCode(GF(q, "a").list()[-n:], k)
    theirs, ours = code.decoder("GuruswamiSudan", tau=radius), RSCoverDecoder(code, tau=radius)
    channel = channels.StaticErrorRateChannel(code.ambient_space(), radius)
    words = [channel(code.random_element()) for _ in range(3)]
    assert sorted(theirs.decode_to_code(words[0])) == sorted(ours.decode_to_code(words[0])), "the lists differ"
    slow, fast = seconds(theirs, words), seconds(ours, words * 100)
    print(f"{code}, radius {radius}: SageMath {slow * 1e3:.0f} ms, rscover {fast * 1e3:.2f} ms: {slow / fast:.0f}x")
