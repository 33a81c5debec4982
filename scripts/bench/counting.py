"""Counts and longest chains from file to answer, beside the first release and beside patience sorting."""

import array
import filecmp
import json
import os
import re
import statistics
import subprocess
from pathlib import Path

from .peers import require_tool
from .timing import ROOT, Bench, Timing, require, row

RELEASE = "3ac16b6"
MODULAR = "--modulus 1000000007"

# A command, its options, the shape of its 5 × 10^6 trapezoids, and the speed-up that it should have on 32 cores.
LARGE = [
    ("count", MODULAR, "near-diagonal", 12),
    ("independent-set", "", "near-diagonal", 12),
    ("count", MODULAR, "scattered", 8),
]


def release(bench: Bench) -> Path:
    """The binary that `PRAM_RELEASE` names, or else the first release, built from this repository's history."""
    if "PRAM_RELEASE" in os.environ:
        return Path(os.environ["PRAM_RELEASE"]).resolve()
    binary = bench.folder / "release/target/release/pram"
    if not binary.exists():
        bench.run(f"mkdir -p release && git -C '{ROOT}' archive {RELEASE} | tar -x -C release")
        bench.run("cd release && cargo build --quiet --release --locked --target-dir target")
    return binary


def trapezoids(bench: Bench, shape: str, count: int) -> str:
    name = f"trapezoid-{shape}-{count}.csv"
    bench.generate(name, f"trapezoid --shape {shape} -n {count}")
    return name


def require_same(bench: Bench) -> None:
    require(filecmp.cmp(bench.folder / "ours.json", bench.folder / "theirs.json", False), "the answers differ")


def solving_seconds(bench: Bench, command: str) -> float:
    bench.run(f"{command} --timings 2> timings.txt")
    found = re.findall(r"solve +([\d.]+) s", (bench.folder / "timings.txt").read_text())
    require(found, f"`{command}` gives no time for solving")
    return float(found[0])


def exact(bench: Bench) -> None:
    count = f"count {trapezoids(bench, 'near-diagonal', 300_000)} --threads 2"
    commands = (f"pram {count} -o ours.json", f"'{release(bench)}' {count} -o theirs.json")
    turns = [[solving_seconds(bench, command) for command in commands] for _ in range(bench.rounds)]
    require_same(bench)
    ours, theirs = (Timing(statistics.median(times), 0) for times in zip(*turns))
    row("exact count, 3 × 10^5 near-diagonal, solving alone", ours, f"commit {RELEASE}", theirs, faster=100)


def fibonacci(bench: Bench) -> None:
    bench.write("path.csv", (f"{start},{start + 1}\n" for start in range(10**7)))
    count = "pram count path.csv --kind interval --threads 2"
    ours, modular = bench.race(
        (f"{count} -o exact.json", "exact.json"), (f"{count} {MODULAR} -o modular.json", "modular.json")
    )
    digits = json.loads((bench.folder / "exact.json").read_text())["independent_sets"]
    prime, remainder, fewer, sets = 2**61 - 1, 0, 1, 1
    for digit in digits:
        remainder = (10 * remainder + int(digit)) % prime
    for _ in range(10**7):
        fewer, sets = sets, (fewer + sets) % prime
    require(len(digits) == 2_089_877 and remainder == sets, "the count is not the Fibonacci number")
    row("exact count, a path of 10^7, file to file", ours, "the same with `--modulus`", modular, within=15)


def few_threads(bench: Bench) -> None:
    for command, options, shape, _ in LARGE:
        for threads in (1, 2):
            arguments = f"{command} {trapezoids(bench, shape, 5_000_000)} {options} --threads {threads}"
            ours, theirs = bench.race(
                (f"pram {arguments} -o ours.json", "ours.json"),
                (f"'{release(bench)}' {arguments} -o theirs.json", "theirs.json"),
            )
            require_same(bench)
            work = f"`{f'{command} {options}'.strip()}`, 5 × 10^6 {shape}, `--threads {threads}`, file to file"
            row(work, ours, f"commit {RELEASE}", theirs, within=1)


def increasing(bench: Bench) -> None:
    require_tool("g++", "g++")
    subprocess.run(["g++", "-O3", ROOT / "benches/peers/patience.cpp", "-o", bench.folder / "patience"], check=True)
    bench.generate("permutation.npy", "permutation -n 1e7")
    solve = "pram independent-set permutation.npy --kind permutation"
    two, one, theirs = bench.race(
        (f"{solve} --threads 2 -o ours.json", "ours.json"),
        (f"{solve} --threads 1 -o alone.json", "alone.json"),
        ("./patience permutation.npy > theirs.txt", "theirs.txt"),
    )
    values = array.array("i", (bench.folder / "permutation.npy").read_bytes()[-4 * 10**7 :])
    members = json.loads((bench.folder / "ours.json").read_text())["members"]
    chosen = [values[int(member) - 1] for member in members]
    require(chosen == sorted(chosen), "the members do not increase")
    require(members == (bench.folder / "theirs.txt").read_text().split(), "patience sorting finds other members")
    work, peer = "`independent-set`, a random permutation of 10^7, from `.npy`", "branchless patience sorting, 1 thread"
    row(work, two, peer, theirs, within=1)
    row(f"{work}, on 1 thread", one, peer, theirs)


SECTIONS = (exact, fibonacci, few_threads, increasing)
