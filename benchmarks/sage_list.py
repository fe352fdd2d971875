"""Times SageMath's Guruswami–Sudan decoder beside rscover, on the same words.

usage: sage benchmarks/sage_list.py Q N K RADIUS    (with rscover on the PATH)
"""
import json
import subprocess
import sys
import time
from pathlib import Path

from sage.all import GF, channels, codes, set_random_seed

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parent.parent / "examples"))
from from_sage import flags, integer

REPEATS = 500  # of rscover's words, so that its start does not count

q, n, k, radius = map(int, sys.argv[1:])
set_random_seed(1)
field = GF(q, "a")
code = codes.GeneralizedReedSolomonCode(field.list()[-n:], k)
decoder = codes.decoders.GRSGuruswamiSudanDecoder(code, tau=radius)
channel = channels.StaticErrorRateChannel(code.ambient_space(), radius)
words = [channel(code.random_element()) for _ in range(3)]
text = "".join(" ".join(str(integer(a)) for a in word) + "\n" for word in words)
command = ["rscover", "decode", *flags(code), "--radius", str(radius), "--threads", "1", "--format", "jsonl"]

for word, line in zip(words, subprocess.check_output(command, input=text, text=True).splitlines()):
    theirs = [[integer(a) for a in codeword] for codeword in decoder.decode_to_code(word)]
    assert sorted(theirs) == sorted(entry["codeword"] for entry in json.loads(line)["list"]), "the lists differ"

start = time.perf_counter()
for word in words:
    decoder.decode_to_code(word)
middle = time.perf_counter()
subprocess.run(command, input=text * REPEATS, text=True, stdout=subprocess.DEVNULL, check=True)
sage, ours = (middle - start) / len(words), (time.perf_counter() - middle) / len(words) / REPEATS
print(f"SageMath {sage * 1e3:.1f} ms, rscover {ours * 1e3:.3f} ms a word: {sage / ours:.0f}x")
