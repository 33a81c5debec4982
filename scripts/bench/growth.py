"""Every solving command on ten times the records."""

from .timing import Bench, figure, row

# A command, its options, and the kind and shape of its input. A generated graph has ten edges a vertex.
RUNS = [
    ("tree", "", "circle-trapezoid", "restricted"),
    ("components", "", "arc", "disconnected"),
    ("dfs", "", "trapezoid", "scattered"),
    ("count", "--modulus 1000000007", "trapezoid", "scattered"),
    ("independent-set", "", "trapezoid", "scattered"),
    ("cover", "", "trapezoid", "scattered"),
    ("chain", "", "trapezoid", "scattered"),
    ("matching", "", "trapezoid", "scattered"),
    ("lcst", "", "arc", "thick"),
    ("info", "", "trapezoid", "scattered"),
    ("tree", "", "graph", "random"),
    ("dfs", "", "digraph", "random"),
    ("scc", "", "digraph", "random"),
    ("modules", "", "graph", "random"),
    ("lcst", "", "graph", "strongly-chordal"),
]


def growth(bench: Bench) -> None:
    memory = {}
    for command, options, kind, shape in RUNS:
        contenders = []
        for records in (10**7, 10**6):
            name = f"{kind}-{shape}-{records}.csv"
            bench.generate(name, f"{kind} --shape {shape} -n {records // (10 if 'graph' in kind else 1)}")
            contenders.append((f"pram {command} {name} {options} --threads 2 -o {records}.out", f"{records}.out"))
        large, small = bench.race(*contenders)
        what = f"edges of a {shape} {kind}" if "graph" in kind else f"{shape} {kind}s"
        row(f"`{command}`, 10^7 {what}, file to file", large, "itself at 10^6", small, within=13)
        memory[f"`{command}` on the {kind}"] = large.peak_bytes / small.peak_bytes
    worst = max(memory, key=lambda run: memory[run])
    work = f"the most that any of these grows in memory: {worst}"
    figure(work, f"{memory[worst]:.1f}×", "at most 11×", memory[worst] <= 11)


SECTIONS = (growth,)
