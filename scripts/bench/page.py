"""The benchmark page and its plot. What stands between the page's two markers is written by hand."""

import re
from typing import NamedTuple

from matplotlib import rc_context
from matplotlib.figure import Figure

from .timing import ROOT

PAGE = ROOT / "docs/benchmarks.md"
HEADLINES_END = "<!-- scripts/benchmark writes all that precedes -->\n"
MARKER = "<!-- scripts/benchmark writes all that follows -->\n"
HEADER = ["| work | ours | beside | theirs | ratio | target |", "| --- | --: | --- | --: | --- | --- |"]

# How the work and the peer of each headline row begin.
HEADLINES = [
    ("CST on a ranked model", "streaming"),
    ("components from `.npy`, 3 × 10^6", "a plain union-find"),
    ("`components`, 5 million unsorted BED rows", "Polars"),
    ("strong components, random", "our sequential search"),
    ("ranking a shuffled list", "following"),
    ("prefix sum, 10^8", "oneTBB"),
    ("`chain`, 10^6 scattered", "`gt chain2dim"),
    ("count modulo 10^9+7, ranked model, n = 10^7, scattered", "the Fenwick baseline"),
]


class Table(NamedTuple):
    machine: str
    rows: list[str]


def read() -> dict[str, Table]:
    sections = (section.splitlines() for section in PAGE.read_text().partition(MARKER)[2].split("\n### ")[1:])
    return {
        title: Table(machine, [line for line in lines if line.startswith("|") and line not in HEADER])
        for title, _, machine, *lines in sections
    }


def headlines(rows: list[str]) -> list[str]:
    def first(work: str, beside: str) -> list[str]:
        return [row for row in rows if row.startswith(f"| {work}") and row.split(" | ")[2].startswith(beside)][:1]

    return [row for work, beside in HEADLINES for row in first(work, beside)]


def write(tables: dict[str, Table]) -> None:
    rows = [row for table in tables.values() for row in table.rows]
    met, missed = (sum(row.endswith(f": {verdict} |") for row in rows) for verdict in ("met", "**missed**"))
    lines = ["", "## Results", "", f"Of {met + missed} targets, {missed} are **missed**.", ""]
    lines += ["![Each row that has another tool or algorithm beside it, with its target](benchmarks.svg)"]
    for title, table in tables.items():
        lines += ["", f"### {title}", "", table.machine, "", *HEADER, *table.rows]
    top = "\n".join(["# Benchmarks", "", *HEADER, *headlines(rows), "", HEADLINES_END])
    PAGE.write_text(
        top + PAGE.read_text().partition(HEADLINES_END)[2].partition(MARKER)[0] + MARKER + "\n".join(lines) + "\n"
    )
    plot(rows)


def gain(text: str) -> float:
    """A ratio or a target, as how many times faster we are."""
    number = float(re.findall(r"([\d.]+)×", text)[0])
    return number if "faster" in text else 1 / number


def plot(rows: list[str]) -> None:
    cells = [[cell.strip().replace("`", "") for cell in row.split("|")[1:-1]] for row in rows]
    aimed = [
        row for row in cells if row[4] and row[5] and not re.match("itself|themselves|the best|the faster", row[2])
    ]
    if not aimed:
        return
    figure = Figure(figsize=(11, 1.2 + 0.36 * len(aimed)), layout="constrained")
    axes, places = figure.subplots(), range(len(aimed))
    for place, (*_, ratio, target) in enumerate(aimed):
        colour, hatch = ("#c75000", "///") if "missed" in target else ("#0969da", None)
        axes.barh(place, gain(ratio) - 1, left=1, height=0.6, color=colour, hatch=hatch)
        axes.text(1.15 * max(1, gain(ratio), gain(target)), place, ratio, va="center", size=8)
    axes.plot([gain(row[5]) for row in aimed], places, "k|", markersize=16, markeredgewidth=2)
    axes.set_yticks(places, [f"{work}\nbeside {beside}" for work, _, beside, *_ in aimed], size=8)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set(xscale="log", xlim=(0.25, 8 * max(gain(row[4]) for row in aimed)), ylim=(len(aimed) - 0.5, -0.5))
    axes.xaxis.set_major_formatter("{x:g}×")
    axes.set_xlabel("times faster; the black mark is the target, and a hatched bar misses it")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "pram"}):
        figure.savefig(PAGE.with_suffix(".svg"), metadata={"Date": None})
