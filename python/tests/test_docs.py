import doctest
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rscover

ROOT = Path(__file__).parents[2]
PAGES = [page for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")] if b"```pycon" in page.read_bytes()]


@pytest.mark.parametrize("page", sorted(page.relative_to(ROOT).as_posix() for page in PAGES))
def test_the_examples_in_the_manual(page):
    sessions = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S))
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(sessions, {}, page, page, 0))
    assert result.attempted > 0 and result.failed == 0


@pytest.mark.parametrize("module", [rscover, rscover._code, rscover._repair, rscover._tables])
def test_the_docstrings(module):
    result = doctest.testmod(module)
    assert result.attempted > 0 and result.failed == 0


def test_the_example_script():
    assert subprocess.check_output([sys.executable, ROOT / "examples/pipe.py"], text=True).splitlines() == [
        "[1, 1, 1, 4, 5, 2] -> [1, 2, 3, 4, 5, 6] at distance 3",
        "[2, 5, 3, 6, 2, 3] -> [4, 0, 3, 6, 2, 5] at distance 3",
        "[4, 5, 5, 0, 6, 0] -> [4, 1, 5, 2, 6, 3] at distance 3",
    ]
