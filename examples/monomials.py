"""monomials.py [--plot FILE] N,K[,LAST_RADIUS]…

Over all lines x^a + z·x^b on a subgroup of BabyBear that have no joint codeword, it prints the greatest number of z
whose word is near the code, for each radius from the unique one on. The plot needs Matplotlib.
"""
from __future__ import annotations

import argparse
import math
from collections.abc import Iterator

import numpy as np

import rscover

P, PRIMITIVE = 2013265921, 31


def greatest(n: int, k: int, last: int | None = None) -> Iterator[list[int]]:
    """Yields each radius, its greatest number of scalars, and a pair of exponents that has so many."""
    code = rscover.Code(q="babybear", n=n, k=k, points="subgroup")
    powers = np.array([[pow(PRIMITIVE, (P - 1) // n * i * e, P) for i in range(n)] for e in range(n)])
    # A line through a codeword has at most one z. And x → 1/x takes x^e to x^(n+k−1−e), and the code to itself.
    pairs = np.array([(a, b) for a in range(k, n) for b in range(k, n) if a != b and 2 * a <= n + k - 1])
    for radius in range((n - k) // 2, n - k if last is None else last + 1):
        counts = code.line(powers[pairs[:, 0]], powers[pairs[:, 1]], radius, count=True)
        pairs, scalars = pairs[counts.joint == 0], counts.scalars[counts.joint == 0]
        yield [radius, scalars.max(), *pairs[scalars.argmax()]]


def plot(tables: dict[tuple[int, int], list[list[int]]], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4 * len(tables), 3.2), layout="constrained")
    for axes, ((n, k), rows) in zip(figure.subplots(1, len(tables), squeeze=False)[0], tables.items()):
        radii, scalars = np.array(rows)[:, :2].T
        axes.plot(radii, scalars, "o-")
        axes.axvline((n - k) // 2, color="grey", linestyle=":", label="unique radius")
        axes.axvline(n - 1 - math.isqrt((k - 1) * n), color="grey", linestyle="--", label="Johnson radius")
        axes.set(title=f"[{n},{k}]", xlabel="radius", ylabel="most scalars", xticks=radii, yscale="log")
        axes.legend(loc="upper left", bbox_to_anchor=(0.06, 1), frameon=False, fontsize="small")
    figure.savefig(path, dpi=110)


parser = argparse.ArgumentParser(usage=__doc__)
parser.add_argument("--plot")
parser.add_argument("codes", nargs="+", type=lambda text: [int(number) for number in text.split(",")])
arguments = parser.parse_args()
tables: dict[tuple[int, int], list[list[int]]] = {}
print("n,k,radius,scalars,a,b")
for n, k, *last in arguments.codes:
    for row in greatest(n, k, *last):
        print(n, k, *row, sep=",", flush=True)
        tables.setdefault((n, k), []).append(row)
if arguments.plot:
    plot(tables, arguments.plot)
