"""The command reads arrays as NumPy prints them."""
import io
import subprocess

import numpy as np
import pytest

from rscover._command import binary


def answers(arguments, data):
    done = subprocess.run([binary(), *arguments.split(), "--effort=50"], input=data, capture_output=True)
    assert done.returncode == 0, (done.stderr, data)
    return done.stdout


def saved(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


@pytest.mark.parametrize("seed", range(20))
def test_str_repr_and_tolist(seed):
    rng = np.random.default_rng(seed)
    batch, n = [(), (1,), (2,), (4,)][seed % 4], [2, 3, 5, 16, 17][seed % 5]

    def draw(*shape):
        # All of these print exactly. The largest make NumPy use exponents.
        return rng.integers(1, 40, shape) * rng.choice([-1, 1], shape) / rng.choice([1, 2, 8], shape) * 10**(seed % 7)

    vectors = draw(*batch, n) + 1j * draw(*batch, n)
    for arguments, array in [
        ("quantize -q 17 -k 1", vectors),
        ("quantize -q 17 -k 1", vectors.astype(np.complex64)),
        ("quantize -q 17 -k 1", draw(*batch, n, 2)),
        ("soft -q 17 -k 1", draw(*batch, min(n, 14), 17)),
        ("soft -q 5 -k 1", draw(*batch, min(n, 5), 5).astype(int)),
    ]:
        want = answers(arguments, saved(array))
        for text in str(array), repr(array), str(array.tolist()):
            assert answers(arguments, text.encode()) == want, text
