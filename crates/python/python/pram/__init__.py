"""Parallel algorithms for graphs given as geometry, and a checked PRAM simulator.

>>> import pram
>>> pram.components([(1, 4), (3, 6), (8, 9)], kind="interval").labels.tolist()
[0, 0, 1]

Each solving command of `pram` is a function here, such as `tree`, `components` and `count`. `scan`, `sort` and
`rank_lists` work on arrays. `simulate` and `audit` run an algorithm of your own, written for a `Machine`.
"""

from ._audit import AuditReport, audit
from ._drawing import Drawing, draw
from ._inputs import Data, Kind, Options
from ._machine import Machine
from ._native import VERSION, Array, Broadcast, CheckError, Draws
from ._primitives import argsort, rank_lists, scan, sort
from ._problems import (
    chain,
    color,
    components,
    count,
    cover,
    cuts,
    dfs,
    independent_set,
    info,
    lcst,
    matching,
    modules,
    scc,
    tree,
)
from ._results import (
    Chain,
    Chains,
    Coloring,
    Components,
    Counts,
    Cuts,
    Info,
    LocalTree,
    Matching,
    Module,
    Modules,
    Result,
    Search,
    Selection,
    Tree,
)
from ._simulation import Conflict, Cost, Run, Trace, simulate

__version__ = VERSION

__all__ = [
    "Array",
    "AuditReport",
    "Broadcast",
    "Chain",
    "Chains",
    "CheckError",
    "Coloring",
    "Components",
    "Conflict",
    "Cost",
    "Counts",
    "Cuts",
    "Data",
    "Drawing",
    "Draws",
    "Info",
    "Kind",
    "LocalTree",
    "Machine",
    "Matching",
    "Module",
    "Modules",
    "Options",
    "Result",
    "Run",
    "Search",
    "Selection",
    "Trace",
    "Tree",
    "argsort",
    "audit",
    "chain",
    "color",
    "components",
    "count",
    "cover",
    "cuts",
    "dfs",
    "draw",
    "independent_set",
    "info",
    "lcst",
    "matching",
    "modules",
    "rank_lists",
    "scan",
    "scc",
    "simulate",
    "sort",
    "tree",
]
