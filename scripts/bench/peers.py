"""The command beside outside tools, and beside itself on one thread."""

import array
import filecmp
import json
import os
import random
import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from .timing import ROOT, Bench, Timing, figure, require, row


def require_tool(name: str, package: str) -> None:
    require(shutil.which(name), f"{name} is not on the path; install {package}")


def bed_rows(count: int) -> Iterator[str]:
    """Features of 50 to 1,000 bases on 24 chromosomes of 130 million, each named by its row."""
    source = random.Random(1)
    for name in range(count):
        start = source.randrange(130_000_000)
        yield f"chr{source.randint(1, 24)}\t{start}\t{start + source.randint(50, 1000)}\t{name}\n"


def clusters(path: Path, count: int) -> "array.array[int]":
    """The cluster of each row of `bed_rows`, as a tool wrote it in a fifth column."""
    found = array.array("i", [-1]) * count
    with open(path, "rb") as file:
        for line in file:
            _, name, cluster = line.rsplit(b"\t", 2)
            found[int(name)] = int(cluster)
    require(-1 not in found, f"{path.name} lacks a row")
    return found


def require_same_clusters(bench: Bench, count: int, peer: str) -> None:
    mine, other = (clusters(bench.folder / name, count) for name in ("ours.bed", "theirs.bed"))
    renamed = array.array("i", [0]) * (max(mine) + 1)
    for label, theirs_label in zip(mine, other):
        renamed[label] = theirs_label
    same = all(renamed[x] == y for x, y in zip(mine, other)) and len(set(renamed[1:])) == len(renamed) - 1
    require(same, f"{peer} finds other clusters")


def polars(bench: Bench) -> None:
    count = 5_000_000
    require_tool("bgzip", "tabix")
    bench.write("rows.bed", bed_rows(count))
    bench.run("[ -e rows.bed.gz ] || bgzip -@2 -c rows.bed > rows.bed.gz; rm -f polars.txt")
    script = Path(__file__).with_name("polars_clusters.py")
    ours, blocked, _ = bench.race(
        ("pram components rows.bed --threads 2 -o ours.bed", "ours.bed"),
        ("pram components rows.bed.gz --threads 2 -o blocked.bed", "blocked.bed"),
        (f"POLARS_MAX_THREADS=2 '{sys.executable}' -P '{script}' rows.bed theirs.bed >> polars.txt", "theirs.bed"),
    )
    require_same_clusters(bench, count, "Polars")
    require(filecmp.cmp(bench.folder / "ours.bed", bench.folder / "blocked.bed", False), "bgzip changes the answer")
    theirs = Timing(statistics.median_low(map(float, (bench.folder / "polars.txt").read_text().split()[1::2])), 0)
    work = "`components`, 5 million unsorted BED rows, file to file"
    row(work, ours, "Polars: a sort and a running maximum", theirs, faster=4)
    row(f"{work}, from bgzip", blocked, "the plain file", ours, within=1.5)


def bed(bench: Bench) -> None:
    count = 5_000_000
    require_tool("bedtools", "bedtools")
    bench.write("rows.bed", bed_rows(count))
    peer = "sort --parallel=2 -S 2G -k1,1 -k2,2n rows.bed | bedtools cluster -d -1 -i - > theirs.bed"
    ours, theirs = bench.race(("pram components rows.bed --threads 2 -o ours.bed", "ours.bed"), (peer, "theirs.bed"))
    require_same_clusters(bench, count, "bedtools")
    row(
        "`components`, 5 million unsorted BED rows, file to file",
        ours,
        "`sort`, then `bedtools cluster -d -1`",
        theirs,
        faster=25,
    )


def csv(bench: Bench) -> None:
    count = 10_000_000
    for shape in ("restricted", "unrestricted"):
        bench.generate(f"{shape}.csv", f"circle-trapezoid -n {count} --shape {shape}")
        two, one = bench.race(
            *((f"pram tree {shape}.csv --threads {n} -o tree{n}.csv", f"tree{n}.csv") for n in (2, 1))
        )
        require(filecmp.cmp(bench.folder / "tree1.csv", bench.folder / "tree2.csv", False), "the trees differ")
        work, each = f"`tree`, 10^7 {shape} circle trapezoids, CSV to CSV", two.peak_bytes / count
        row(work, two, "itself on 1 thread", one, faster=1.6)
        figure(f"peak memory a shape: {work}", f"{each:.0f} B", "under 100 B", each < 100)


def anchor_rows(count: int) -> Iterator[str]:
    """Matches of 20 to 200 bases, placed independently on two sequences of 100 million."""
    source = random.Random(2)
    for _ in range(count):
        top, bottom, length = source.randrange(10**8), source.randrange(10**8), source.randint(20, 200)
        yield f"{top}\t{top + length - 1}\t{bottom}\t{bottom + length - 1}\t{length}\n"


def chain(bench: Bench) -> None:
    require_tool("gt", "genometools")
    bench.write("anchors.of", anchor_rows(1_000_000))
    ours, theirs = bench.race(
        ("pram chain anchors.of --threads 2 -o chain.json", "chain.json"),
        ("gt chain2dim -global -m anchors.of > chain.txt", "chain.txt"),
    )
    weight = json.loads((bench.folder / "chain.json").read_text())["chains"][0]["weight"]
    scores = re.findall(r"score (\d+)", (bench.folder / "chain.txt").read_text())
    require(set(scores) == {str(weight)}, f"gt finds {scores} and pram {weight}")
    row("`chain`, 10^6 scattered anchors, file to answer", ours, "`gt chain2dim -global`", theirs, faster=10)


def npy(bench: Bench) -> None:
    count = 100_000_000
    bench.generate("sorted.npy", f"circle-trapezoid -n {count} --shape restricted --sorted")
    ours, theirs = bench.race(
        ("pram tree sorted.npy --kind circle-trapezoid --threads 2 -o tree.npy", "tree.npy"),
        ("cp --reflink=never sorted.npy copy.npy", "copy.npy"),
    )
    (bench.folder / "copy.npy").unlink()
    parents = array.array("i", (bench.folder / "tree.npy").read_bytes()[-4 * count :])
    require(len(parents) == count and parents.count(-1) == 1, "a connected model must give one tree")
    row("`tree`, 10^8 sorted circle trapezoids, `.npy` to `.npy`", ours, "copying the input file", theirs, within=2)


def tbb(bench: Bench) -> None:
    """The library's scan has no command, so its benchmark runs the peer, compares the sums and prints the rows."""
    require_tool("g++", "g++ and libtbb-dev")
    peer = bench.folder / "tbb_scan"
    subprocess.run(["g++", "-O3", ROOT / "benches/peers/tbb_scan.cpp", "-o", peer, "-ltbb"], check=True)
    command = ["cargo", "bench", "--quiet", "--bench", "primitives", "--", "tbb"]
    subprocess.run(command, cwd=ROOT, env={**os.environ, "PRAM_TBB": str(peer)}, check=True)


def batch(bench: Bench) -> None:
    if not (bench.folder / "many").exists():
        generate = "pram generate circle-trapezoid -n 1000 --seed {} -o some/{}.csv"
        bench.run(f"mkdir -p some && seq 10000 19999 | xargs -P2 -I{{}} {generate} && mv some many")
    ours, theirs = bench.race(
        ("pram batch tree many --threads 2 > batch.jsonl", "batch.jsonl"),
        ("find many -type f | xargs -P2 -n1 pram tree --format json > xargs.jsonl", "xargs.jsonl"),
    )
    for name in ("batch.jsonl", "xargs.jsonl"):
        require((bench.folder / name).read_text().count('"components":1,') == 10_000, f"{name} lacks a tree")
    row("`batch tree`, 10,000 files of 1,000 shapes", ours, "`xargs -P2` running `pram tree`", theirs, faster=3)


def memory(bench: Bench) -> None:
    bench.generate("trapezoid-scattered-10000000.csv", "trapezoid -n 1e7")
    for variant in ("auto", "wavefront"):
        command = f"pram count trapezoid-scattered-10000000.csv --modulus 1000000007 --algorithm {variant}"
        each = bench.run(f"{command} --threads 2 -o count.txt").peak_bytes / 1e7
        figure(
            f"peak memory a shape: modular count, 10^7 scattered, `{variant}`",
            f"{each:.0f} B",
            "under 150 B",
            each < 150,
        )
    bench.generate("scattered.csv", "trapezoid -n 1e5")
    pylori = ROOT.parent / "shared/data/counting/hpylori_forward_mums.csv.gz"
    for name, path in [("10^5 scattered", bench.folder / "scattered.csv"), ("the H. pylori matches", pylori)]:
        if path.exists():
            command = f"pram count '{path}' --kind trapezoid --threads 2 -o count.txt --algorithm"
            ours, theirs = (bench.run(f"{command} {variant}").peak_bytes / 1e6 for variant in ("auto", "fenwick"))
            figure(f"peak memory: exact count, {name}", f"{ours:.1f} MB", f"Fenwick's {theirs:.1f} MB", ours <= theirs)


SECTIONS = (tbb, polars, bed, csv, npy, chain, batch, memory)
