"""The Python module on 2 threads, beside the Rust library, NumPy and SciPy. It must be installed, with SciPy."""

import importlib
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .timing import ROOT, Timing, require, row

# By name, so that the other benchmarks can be type-checked where these are not installed.
np, pram, sparse, csgraph = map(importlib.import_module, ("numpy", "pram", "scipy.sparse", "scipy.sparse.csgraph"))

ROUNDS = 7


def timed(work: Callable[[], object]) -> Callable[[], float]:
    def seconds() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return seconds


def race(*contenders: Callable[[], float]) -> list[Timing]:
    """Each gives its own time. They take turns, and the first turn does not count."""
    turns = [[contender() for contender in contenders] for _ in range(ROUNDS + 1)]
    return [Timing(statistics.median(times), 0) for times in zip(*turns[1:])]


def intervals(count: int) -> Any:
    """Unsorted rows of `int32`, which fall into many components."""
    random = np.random.default_rng(1)
    starts = random.integers(0, 200 * count, count, np.int32)
    return np.column_stack([starts, starts + random.integers(50, 1000, count, np.int32)])


def require_same_classes(ours: Any, theirs: Any, peer: str) -> None:
    renamed = np.zeros(ours.max() + 1, theirs.dtype)
    renamed[ours] = theirs
    require(
        (renamed[ours] == theirs).all() and len(np.unique(renamed)) == len(renamed), f"{peer} finds other components"
    )


def tree() -> None:
    rows = intervals(10**7)
    command = ["cargo", "run", "--quiet", "--release", "--package", "pram", "--example", "time_forest", "--"]
    with tempfile.TemporaryDirectory() as folder:
        rows.tofile(Path(folder) / "rows")
        pipe = subprocess.PIPE
        with subprocess.Popen([*command, f"{folder}/rows"], cwd=ROOT, stdin=pipe, stdout=pipe, text=True) as peer:
            trees = pram.tree(rows, kind="interval", threads=2).components

            def library() -> float:
                assert peer.stdin and peer.stdout
                print(file=peer.stdin, flush=True)
                seconds, count = peer.stdout.readline().split()
                require(int(count) == trees, "the library finds another forest")
                return float(seconds)

            ours, theirs = race(timed(lambda: pram.tree(rows, kind="interval", threads=2)), library)
    row("`pram.tree`, 10^7 intervals of `int32`", ours, "the same through the Rust library", theirs, within=1.1)


def numpy_components(rows: Any) -> Any:
    words = rows[:, 0].astype(np.uint64)
    words <<= np.uint64(32)
    words |= np.arange(len(rows), dtype=np.uint32)
    words.sort()
    # The halves of a little-endian word are the row and its start.
    halves = words.view(np.int32)
    order, starts = halves[0::2].astype(np.intp), halves[1::2]
    reach = np.maximum.accumulate(rows[:, 1][order])
    ranks = np.zeros(len(rows), np.int32)
    np.cumsum(starts[1:] > reach[:-1], out=ranks[1:])
    labels = np.empty_like(ranks)
    labels[order] = ranks
    return labels


def components() -> None:
    rows = intervals(5 * 10**6)

    def solve() -> Any:
        return pram.components(rows, kind="interval", threads=2).labels

    require_same_classes(solve(), numpy_components(rows), "NumPy")
    ours, theirs = race(timed(solve), timed(lambda: numpy_components(rows)))
    row(
        "`pram.components`, 5 × 10^6 intervals",
        ours,
        "NumPy: a sort of packed words and a running maximum",
        theirs,
        faster=2,
    )


def matrix() -> None:
    vertices, edges = 2 * 10**6, 10**7
    ends = np.random.default_rng(2).integers(0, vertices, (2, edges), np.int32)
    graph = sparse.csr_array((np.ones(edges), tuple(ends)), shape=(vertices, vertices))

    def solve() -> Any:
        return pram.components(graph, threads=2).labels

    def peer() -> Any:
        return csgraph.connected_components(graph, directed=False)[1]

    require_same_classes(solve(), peer(), "SciPy")
    ours, theirs = race(timed(solve), timed(peer))
    row(
        "`pram.components`, a sparse matrix of 10^7 edges on 2 × 10^6 vertices",
        ours,
        "`scipy.sparse.csgraph.connected_components`",
        theirs,
        faster=5,
    )


if __name__ == "__main__":
    tree()
    components()
    matrix()
