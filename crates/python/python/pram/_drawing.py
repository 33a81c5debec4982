"""Pictures of models and graphs."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeAlias, Unpack, get_args

from numpy.typing import ArrayLike

from . import _inputs, _native
from ._inputs import Data, Kind, Options
from ._solving import in_python_terms, warn

Highlight: TypeAlias = Literal["tree", "dfs", "lcst", "independent_set", "cover", "chain", "matching"]


@dataclass(frozen=True)
class Drawing:
    """A picture, which a notebook shows."""

    svg: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the SVG file."""
        Path(path).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg


def draw(
    data: Data,
    *,
    kind: Kind | None = None,
    highlight: Highlight | None = "tree",
    weight: str | ArrayLike | None = None,
    **options: Unpack[Options],
) -> Drawing:
    """Draws a model beside its graph, and marks the answer of the function that `highlight` names.

    A drawing has at most 500 vertices and 20,000 edges.
    """
    if highlight is not None and highlight not in get_args(Highlight):
        raise ValueError(f"highlight: {highlight!r} is no value for it; expected None or one of {get_args(Highlight)}")
    if options.get("by") is not None or options.get("distance") is not None:
        raise ValueError("a drawing takes neither by nor distance; leave them out")
    if weight is not None and _inputs.is_path(data):
        raise ValueError("weight: a drawing of a file takes the file's own weights; leave it out")
    solver = _native.Solver(highlight.replace("_", "-"), []) if highlight else None
    with in_python_terms():
        loaded = _inputs.load(data, kind, solver, options, weight)
    warn(loaded.records.warnings, stacklevel=3)
    if not _inputs.is_path(data):
        loaded.records.name_by_index()
    names = list(map(str, loaded.names())) if loaded.names else None
    with in_python_terms(loaded):
        return Drawing(_native.draw(loaded.records, solver, names, loaded.is_plain))
