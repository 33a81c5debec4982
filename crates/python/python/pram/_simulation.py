"""One run of an algorithm on the simulator."""

import html
import linecache
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from . import _native
from ._machine import Machine, taken_out

Model: TypeAlias = Literal["EREW", "CREW", "CRCW-common", "CRCW-arbitrary", "CRCW-priority"]


class Cost(NamedTuple):
    """The work, the depth, and the steps of Brent's schedule on the run's processors."""

    work: int
    depth: int
    steps: int


class Conflict(NamedTuple):
    """Two processors' accesses to one cell, which the model forbids."""

    message: str
    phase: str
    step: int
    array: str
    cell: int
    processors: tuple[int, int]

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Trace:
    """A page that steps through a run, which a notebook shows."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, which needs no other file."""
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # A frame keeps the page's style and script apart from the notebook's.
        style = "width: 100%; height: 44rem; border: 0; resize: vertical"
        page = html.escape(self.html)
        return f'<iframe title="Trace" sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'


class Run:
    """What one run showed. It prints as the cost table and the verdict on conflicts."""

    def __init__(self, run: _native.Run) -> None:
        #: What the algorithm returned, with each array as a list.
        self.answer: Any = run.answer
        self.model: str = run.model
        #: The weakest model under which this run has no conflict.
        self.weakest_model: str = run.weakest_model
        self.work, self.depth, self.steps = run.cost
        self.phases: dict[str, Cost] = {name: Cost(*cost) for name, cost in run.phases}
        #: The first forbidden read and write of each step, up to 100 in all.
        self.conflicts: list[Conflict] = [Conflict(*conflict) for conflict in run.conflicts]
        #: The number of forbidden accesses.
        self.conflict_count: int = run.conflict_count
        self._table, self._page, self._why_no_page = run.table, run.page, run.why_no_page

    @property
    def trace(self) -> Trace:
        """The run, step by step. A `ValueError` if it was too large to record, or ran with `trace=False`."""
        if self._page is None:
            raise ValueError(f"there is no trace: {self._why_no_page}")
        return Trace(self._page)

    def __repr__(self) -> str:
        return self._table.rstrip()


def simulate(
    algorithm: Callable[..., Any],
    /,
    *arguments: Any,
    model: Model = "EREW",
    processors: int = 4,
    lockstep: bool = False,
    trace: bool = True,
) -> Run:
    """Runs `algorithm(m, *arguments)` on a `Machine` `m`. Such an algorithm is checked, not fast.

    A conflict with `model` is recorded, and the run goes on. `processors` is for Brent's schedule. With `lockstep`,
    two reads of a cell conflict only if both are their processors' first, or second, and so on.

    >>> def doubled(m, items):
    ...     x = m.input("x", items)
    ...     return m.pardo("doubled", len(x), lambda i: 2 * x[i])
    >>> run = simulate(doubled, [3, 1, 4])
    >>> run.answer, run.work, run.depth
    ([6, 2, 8], 6, 2)
    """
    if processors < 1:
        raise ValueError(f"processors: {processors} is no value for it; a machine has at least 1")
    title = getattr(algorithm, "__name__", "algorithm")
    m = Machine()

    def program() -> Any:
        return taken_out(algorithm(m, *arguments))

    def sources() -> list[tuple[str, str]]:
        # linecache also knows the cells of a notebook.
        return [(file, "".join(lines)) for file in m._files if (lines := linecache.getlines(file))]

    return Run(_native.simulate(program, sources, title, model, processors, lockstep, trace))
