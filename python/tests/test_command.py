import io
import subprocess
import sys

import numpy as np
import pytest

import rscover


@pytest.mark.parametrize("dtype", ["u1", "<i2", ">u4", "i8", "f4", "f8"])
@pytest.mark.parametrize("order", ["C", "F"])
def test_the_command_reads_and_writes_what_numpy_does(dtype, order):
    messages, saved = np.array([[1, 2, 3], [250, 0, 7]], dtype, order=order), io.BytesIO()
    np.save(saved, messages)
    command = [sys.executable, "-m", "rscover", *"encode -q 257 -n 5 -k 3 --format npy".split()]
    codewords = np.load(io.BytesIO(subprocess.check_output(command, input=saved.getvalue())))
    assert np.array_equal(codewords, rscover.Code(q=257, n=5, k=3).encode(messages))
