"""`chain --overlaps` beside MUMmer's `delta-filter`."""

import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

from .peers import require_tool
from .timing import Bench, require, row


def alignments(count: int) -> Iterator[str]:
    """A `.delta` of two genomes: half of it is colinear pieces that overlap or leave gaps, and half is repeats."""
    source = random.Random(3)
    length = 1100 * count
    rows, start = [], 1
    for _ in range(count // 2):
        size, repeat = source.randint(500, 3500), source.randint(70, 1500)
        rows.append((start, start, size))
        rows.append((source.randint(1, length - repeat), source.randint(1, length - repeat), repeat))
        start += size + source.randint(-20, 100)
    yield f"reference.fa query.fa\nNUCMER\n>reference query {length} {length}\n"
    for on_reference, on_query, size in sorted(rows):
        yield f"{on_reference} {on_reference + size - 1} {on_query} {on_query + size - 1} 2 2 0\n20\n-20\n0\n"


def covered(path: Path) -> int:
    """The query's bases that lie in some alignment, as `show-coords` reads the file."""
    listing = subprocess.run(["show-coords", "-TH", path], check=True, capture_output=True, text=True).stdout
    total = reach = 0
    for start, end in sorted(sorted(map(int, line.split("\t")[2:4])) for line in listing.splitlines()):
        total += max(0, end - max(reach, start - 1))
        reach = max(reach, end)
    return total


def delta(bench: Bench) -> None:
    require_tool("delta-filter", "mummer")
    bench.write("genomes.delta", alignments(50_000))
    ours, theirs = bench.race(
        ("pram chain genomes.delta --overlaps --threads 2 -o ours.delta", "ours.delta"),
        ("delta-filter -g genomes.delta > theirs.delta", "theirs.delta"),
    )
    mine, other = (covered(bench.folder / name) for name in ("ours.delta", "theirs.delta"))
    require(mine >= 0.995 * other, f"delta-filter covers {other} bases and pram {mine}")
    row("`chain --overlaps`, a `.delta` of 50,000 alignments", ours, "`delta-filter -g`", theirs, faster=50)


SECTIONS = (delta,)
