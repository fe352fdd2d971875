"""Turns a SageMath GRS code into rscover's flags. Run it with: sage examples/from_sage.py"""
import json
import subprocess

from sage.all import GF, ZZ, codes, set_random_seed, vector


def integer(a):
    """Returns a field element as rscover writes it: its coefficients are the digits in base p."""
    return int(ZZ([ZZ(c) for c in a.polynomial().list()], a.parent().characteristic()))


def flags(code):
    field = code.base_field()
    modulus = ZZ([ZZ(c) for c in field.modulus().list()], field.characteristic())
    return ["-q", str(field.order()), "-k", str(code.dimension()), "--modulus", str(modulus),
            "--points", ",".join(str(integer(a)) for a in code.evaluation_points()),
            "--multipliers", ",".join(str(integer(v)) for v in code.column_multipliers())]


if __name__ == "__main__":
    set_random_seed(1)
    for field in GF(17), GF(27, "a"), GF(256, "a", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]):
        elements = field.list()
        code = codes.GeneralizedReedSolomonCode(elements[:15], 4, elements[1:16])
        message = vector(field, [field.random_element() for _ in range(4)])
        word = code.encode(message) + vector(field, [1] * 7 + [0] * 8)  # two errors past half the distance
        output = subprocess.check_output(["rscover", "decode", *flags(code), "--radius", "7", "--format", "jsonl"],
                                         input=" ".join(str(integer(a)) for a in word), text=True)
        assert [integer(a) for a in message] in [entry["message"] for entry in json.loads(output)["list"]]
        print(code, "decodes 7 errors")
