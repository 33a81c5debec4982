"""Estimates of whole commands' speed-ups on 32 cores, by an outside tool that watches them on a small machine."""

import os
import sys
from pathlib import Path

from .counting import LARGE, trapezoids
from .peers import bed_rows
from .timing import ROOT, Bench, figure


def estimate(bench: Bench, work: str, command: str, target: float) -> None:
    estimator = Path(os.environ.get("PRAM_PARALLELISM", ROOT.parent / "shared/parallelism"))
    if not estimator.exists():
        print("skipped: PRAM_PARALLELISM names no estimator of the speed-up on 32 cores", file=sys.stderr)
        return
    bench.run(f"'{estimator}' pram {command} > estimate.txt")
    gain = float((bench.folder / "estimate.txt").read_text().split()[1])
    figure(f"estimated speed-up on 32 cores: {work}", f"{gain:.1f}", f"{target:g}", gain >= target)


def cores(bench: Bench) -> None:
    for shape in ("restricted", "unrestricted"):
        bench.generate(f"{shape}-5e6.csv", f"circle-trapezoid -n 5e6 --shape {shape}")
    for kind in ("graph", "digraph"):
        bench.generate(f"{kind}-1e6.csv", f"{kind} -n 1e6")
    bench.write("rows.bed", bed_rows(5_000_000))
    for work, command, target in [
        ("`tree`, 5 × 10^6 restricted circle trapezoids", "tree restricted-5e6.csv", 16),
        ("`tree --check`, the same", "tree restricted-5e6.csv --check", 12),
        ("`tree`, 5 × 10^6 unrestricted", "tree unrestricted-5e6.csv", 12),
        ("`components`, 5 million BED rows", "components rows.bed", 16),
        ("`components`, 10^7 random edges", "components graph-1e6.csv", 12),
        ("`scc`, 10^7 random arcs", "scc digraph-1e6.csv", 10),
    ]:
        estimate(bench, work, f"{command} -o answer.csv", target)


def counting_cores(bench: Bench) -> None:
    for command, options, shape, target in LARGE:
        work = f"`{f'{command} {options}'.strip()}`, 5 × 10^6 {shape}"
        estimate(bench, work, f"{command} {trapezoids(bench, shape, 5_000_000)} {options}", target)


SECTIONS = (cores, counting_cores)
