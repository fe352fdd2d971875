import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rscover

ROOT = Path(__file__).parents[2]


def test_a_line_without_a_joint_codeword_has_the_lists_of_all_its_words():
    code, (u, v) = rscover.Code(q=31, n=10, k=3), np.random.default_rng(1).integers(0, 31, (2, 10))
    lists = code.decode([(u + z * v) % 31 for z in range(31)], radius=5)
    want = [(z, m.codeword.tolist(), m.message.tolist(), m.distance) for z in range(31) for m in lists[z]]
    r = pickle.loads(pickle.dumps(code.line(u, v, radius=5)))
    assert r.joint == 0 and len(want) > 3
    assert [(e.z, e.codeword.tolist(), e.message.tolist(), e.distance) for e in r.exceptions] == want
    assert r.scalars.tolist() == sorted({z for z, *_ in want})
    assert code.line(u, v, 5, count=True) == (0, len(r.scalars), len(want))


def test_batches():
    code, u = rscover.Code(q=101, n=6, k=2), [1, 2, 3, 0, 0, 0]
    directions = [[0, 0, 0, 4, 5, 6], [0, 0, 1, 0, 0, 9], [0, 0, 0, 8, 10, 12]]
    assert [r.scalars.tolist() for r in code.line(u, directions, 1)] == [[1], [], [51]]
    assert code.line([u] * 3, directions, 1, count=True).exceptions.tolist() == [1, 0, 1]
    assert code.line(np.zeros((0, 6), int), u) == []
    with pytest.raises(ValueError, match="u has 2 words and v has 3"):
        code.line([u, u], directions)
    with pytest.raises(ValueError, match="v 0, position 1 is masked or None"):
        code.line(u, [0, None, 0, 0, 0, 0])
    with pytest.raises(ValueError, match="from 0 to n−k−1 = 3"):
        code.line(u, u, 4)


def test_a_scalar_is_a_symbol_of_any_field():
    p = 2**255 - 19
    r = rscover.Code(q=p, n=6, k=2).line([1, 2, 3, 0, 0, 0], [0, 0, 0, 8, 10, 12], 1)
    assert r.scalars.tolist() == [r.exceptions[0].z] == [(p + 1) // 2]
    u = np.outer([1, 2, 3, 0, 0, 0], [0, 1, 0, 0])
    r = rscover.Code(q="babybear^4", n=6, k=2, digits=True).line(u, np.outer([0, 0, 0, 4, 5, 6], [1, 0, 0, 0]), 1)
    assert r.scalars.tolist() == [r.exceptions[0].z.tolist()] == [[0, 1, 0, 0]]


def test_a_refusal_names_the_line():
    code, (u, v) = rscover.Code(q=2**31 - 1, n=24, k=5, max_work=2e7), np.random.default_rng(1).integers(0, 99, (2, 24))
    with pytest.raises(rscover.RefusedError, match="^line 1: .*cannot be proved complete"):
        code.line([u, [1] + [0] * 23], v, 15)


def test_the_experiment():
    rows = subprocess.check_output([sys.executable, ROOT / "examples/monomials.py", "16,4", "24,2"], text=True)
    assert "\n24,2,20,361," in rows
    assert rows.splitlines()[:7] == (ROOT / "docs/line.csv").read_text().splitlines()[:7]
