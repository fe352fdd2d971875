import numpy as np
import pytest

import rscover

CODE = {"code": "klauspost", "n": 14, "k": 10}


@pytest.fixture
def shards():
    data = np.random.default_rng(1).integers(0, 256, (9000, 10), np.uint8)
    return [column.tobytes() for column in rscover.Code(**CODE).encode(data).T]


def noise(seed):
    return np.random.default_rng(seed).bytes(9000)


def test_files_are_checked_and_mended(shards, tmp_path):
    paths = [tmp_path / f"-{position}" for position in range(14)]
    for path, shard in zip(paths, shards):
        path.write_bytes(shard)
    paths[1].unlink()
    paths[4].write_bytes(noise(4))
    paths[12].write_bytes(noise(12))
    found = {1: "missing", 4: "damaged", 12: "damaged"}
    rows = rscover.repair(paths, **CODE)
    assert [row["state"] for row in rows] == [found.get(position, "whole") for position in range(14)]
    assert rscover.Code(**CODE).repair(paths, tmp_path / "out") == rows
    written = {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert written == {f"-{position}": shards[position] for position in found}
    with pytest.raises(ValueError, match="out"):
        rscover.repair(paths, tmp_path, **CODE)


def test_bytes_are_mended(shards):
    given = [noise(0), noise(5), np.frombuffer(noise(2), np.uint8), *shards[3:]]
    assert [row["shard"] for row in rscover.repair(given, **CODE)] == shards


def test_what_is_past_mending_is_named(shards):
    given = [noise(seed + 2)[:4096] + shard[4096:] for seed, shard in enumerate(shards[:5])] + [*shards[5:13], None]
    with pytest.raises(rscover.HopelessError, match=r"bytes 0\.\.4095") as caught:
        rscover.repair(given, **CODE)
    assert caught.value.rows[13]["shard"][4096:] == shards[13][4096:]


def test_bad_sets_are_refused(shards):
    for given in shards[:13], ["name", *shards[1:]], [[1, 2], *shards[1:]], [None] * 5 + shards[5:], "name":
        with pytest.raises(ValueError):
            rscover.repair(given, **CODE)


def test_more_shards_than_a_command_line_holds(tmp_path):
    code = rscover.Code(q=65536, n=1000, k=990, systematic=True, little_endian=True)
    words = code.encode(np.random.default_rng(1).integers(0, 65536, (3, 990))).astype("<u2")
    paths = [tmp_path / f"{position:0200}\n" for position in range(1000)]
    for path, column in zip(paths[1:], words.T[1:]):
        path.write_bytes(column.tobytes())
    assert [row["shard"] for row in code.repair(paths, tmp_path / "out")] == list(map(str, paths))
    assert (tmp_path / "out" / paths[0].name).read_bytes() == words[:, 0].tobytes()
