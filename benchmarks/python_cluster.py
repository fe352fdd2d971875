"""Times simulate on a Dask cluster on this machine: two workers beside one, and the fixed cost of a shard."""
import statistics
import time

import distributed

import rscover

ROUNDS = 5
SWEEP = {"q": 47, "n": 46, "k": 23, "decoder": "gs", "multiplicity": 2}
TRIALS = 1_000_000
SHARDS = 16
TINY_SHARDS = 200


def seconds(client: distributed.Client | None, trials: int, shards: int | None) -> float:
    executor = None if client is None else client.get_executor()
    start = time.perf_counter()
    rscover.simulate(executor=executor, shards=shards, trials=trials, threads=1, **SWEEP)
    return time.perf_counter() - start


def cluster(workers: int) -> distributed.Client:
    loopback = "127.0.0.1"
    return distributed.Client(n_workers=workers, threads_per_worker=1, host=loopback, dashboard_address=f"{loopback}:0")


if __name__ == "__main__":
    with cluster(1) as one, cluster(2) as two:
        ways = [(None, None), (one, SHARDS), (two, SHARDS)]
        rounds = [[seconds(client, TRIALS, shards) for client, shards in ways] for _ in range(ROUNDS)]
        fixed = statistics.median(seconds(one, TINY_SHARDS, TINY_SHARDS) for _ in range(ROUNDS)) / TINY_SHARDS
    alone, single, double = map(statistics.median, zip(*rounds))
    print(f"{TRIALS} trials: {alone:.2f} s in one process, {single:.2f} s on one worker, {double:.2f} s on two")
    print(f"two workers beside one: {statistics.median(a / b for _, a, b in rounds):.2f} times the speed")
    print(f"a shard of one trial: {fixed * 1e3:.1f} ms")
