"""Times simulate with a built-in decoder, and with a function that only calls code.cover."""
import time
from functools import partial

import numpy as np
from numpy.typing import NDArray

import rscover


def mine(decoder: str, code: rscover.Code, words: NDArray[np.int64]) -> rscover.Cover:
    return code.cover(words, decoder=decoder)


def seconds(decoder: object, trials: int) -> float:
    start = time.perf_counter()
    rscover.simulate(q=47, n=46, k=23, trials=trials, decoder=decoder)
    return time.perf_counter() - start


for name, trials in ("auto", 2000), ("gs:2", 100_000), ("bw", 1_000_000):
    built_in, own = seconds(name, trials), seconds(partial(mine, name), trials)
    print(f"{name}: built in {built_in:.2f} s, as a function {own:.2f} s, speed {built_in / own:.2f}")
