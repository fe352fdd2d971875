"""Times the Python package: a batch beside "rscover simulate", and one word. "make bench-python" runs it."""
import statistics
import time
from collections.abc import Callable

import numpy as np

import rscover

WORDS = 100_000
ROUNDS = 7


def seconds(task: Callable[[], object]) -> float:
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


code = rscover.Code(q=256, n=255, k=223)
for dtype in np.uint8, np.int64:
    words = np.random.default_rng(1).integers(0, 256, (WORDS, 255)).astype(dtype)
    rounds = [
        (
            seconds(lambda: code.cover(words, decoder="bw").codeword),
            seconds(lambda: rscover.simulate(q=256, n=255, k=223, decoder="bw", trials=WORDS)),
        )
        for _ in range(ROUNDS)
    ]
    batch, ratio = statistics.median(a for a, _ in rounds), statistics.median(a / b for a, b in rounds)
    print(f"{WORDS} words of [255,223] in {np.dtype(dtype)}: {batch:.2f} s, {ratio:.2f} times simulate")

shards = rscover.Code(code="klauspost", n=14, k=10)
clean = shards.encode(np.random.default_rng(1).integers(0, 256, (WORDS, 10), np.uint8))
decoding = statistics.median(seconds(lambda: shards.decode(clean)) for _ in range(ROUNDS))
print(f"decoding clean words of [14,10]: {decoding / WORDS * 1e6:.2f} µs a word")

small, word = rscover.Code(q=7, n=6, k=2), np.array([1, 1, 1, 4, 5, 2])
trip = statistics.median(seconds(lambda: small.cover(word, decoder="bw").codeword) for _ in range(5000))
print(f"one word of [6,2]: {trip * 1e6:.0f} µs")
