"""What grouping, a distance and merging add to the time of `components`."""

import random
from collections.abc import Iterator

from .peers import require_tool
from .timing import Bench, require, row


def stranded_rows(count: int) -> Iterator[str]:
    """Features of 50 to 1,000 bases on either strand of 24 chromosomes of 130 million."""
    source = random.Random(1)
    for name in range(count):
        start = source.randrange(130_000_000)
        end, score, strand = start + source.randint(50, 1000), source.randrange(1000), source.choice("+-")
        yield f"chr{source.randint(1, 24)}\t{start}\t{end}\t{name}\t{score}\t{strand}\n"


def merge(bench: Bench) -> None:
    require_tool("bedtools", "bedtools")
    bench.write("stranded.bed", stranded_rows(5_000_000))
    command, flags = "pram components stranded.bed --threads 2", "--by strand --distance 100 --merge"
    ours, plain = bench.race(
        (f"{command} {flags} -o merged.bed", "merged.bed"),
        (f"{command} -o plain.bed", "plain.bed"),
    )
    bench.run("sort -k1,1 -k2,2n stranded.bed | bedtools merge -i - -s -d 100 -c 1 -o count > theirs.bed")
    mine, theirs = (sorted((bench.folder / name).read_bytes().splitlines()) for name in ("merged.bed", "theirs.bed"))
    require(mine == theirs, "bedtools finds other spans")
    row(f"`components {flags}`, 5 million BED rows, file to file", ours, "`components` with no flag", plain, within=1.2)


SECTIONS = (merge,)
