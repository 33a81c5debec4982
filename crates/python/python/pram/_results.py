"""What the solving functions return. The attributes are the fields of the command's JSON."""

import itertools
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Vertices: TypeAlias = NDArray[np.int32]

#: Python converts this many digits at once under any setting of its limit.
_DIGITS_AT_ONCE = 600


def number(digits: str) -> int:
    """`int`, for a numeral of any length."""
    if len(digits) <= _DIGITS_AT_ONCE:
        return int(digits)
    low = len(digits) // 2
    scale: int = 10**low
    return number(digits[:-low]) * scale + number(digits[-low:])


def _groups(labels: Vertices) -> list[Vertices]:
    order = np.argsort(labels, kind="stable").astype(np.int32)
    return [order[start:end] for start, end in itertools.pairwise([0, *np.bincount(labels).cumsum().tolist()])]


def _brief(value: object) -> str:
    if isinstance(value, np.ndarray):
        return np.array2string(value, threshold=12, separator=", ").replace("\n", "")
    if isinstance(value, list):
        return f"[{', '.join(map(_brief, value[:6]))}{', ...' if len(value) > 6 else ''}]"
    if isinstance(value, int) and value.bit_length() > 256:
        return f"<an int of {value.bit_length()} bits>"
    return repr(value)


class Result:
    """An answer. A vertex is an index from 0: of a row, or of a graph's nodes in their order."""

    def __init__(self, fields: dict[str, Any], names: Callable[[], list[Any]] | None) -> None:
        self.__dict__.update(self._converted(fields))
        self._fields, self._names = tuple(fields), names

    def _converted(self, fields: dict[str, Any]) -> dict[str, Any]:
        return fields

    @cached_property
    def names(self) -> list[Any] | None:
        """What the input calls each vertex: a file's names, a frame's `id` column or a graph's nodes. Else None."""
        return self._names() if self._names else None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "names": self.names, "_names": None}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={_brief(getattr(self, name))}' for name in self._fields)})"


class _Forest(Result):
    @cached_property
    def edges(self) -> Vertices:
        """A row `[parent, child]` for each edge."""
        parents = self.__dict__["parents"]
        children = np.flatnonzero(parents >= 0).astype(np.int32)
        return np.column_stack([parents[children], children])


class Tree(_Forest):
    """A spanning forest: `parents` has each vertex's parent, or -1 for a root. `algorithm` is the one that ran."""

    vertices: int
    components: int
    algorithm: str
    parents: Vertices


class Search(_Forest):
    """A depth-first forest of `trees` trees: its preorder in `order`, and each vertex's parent, or -1."""

    vertices: int
    trees: int
    order: Vertices
    parents: Vertices


class LocalTree(_Forest):
    """A locally connected spanning tree as `parents`, if one `exists`, and else the `reason`."""

    exists: bool
    reason: str | None = None
    parents: Vertices | None = None


class Components(Result):
    """The number of `components`, and in `labels` the component of each vertex, from 0."""

    vertices: int
    components: int
    labels: Vertices
    #: With `merge`: the `sequence`, `start`, `end` and `count` of each component, and its values of `by`.
    spans: list[dict[str, Any]]

    @cached_property
    def members(self) -> list[Vertices]:
        """The vertices of each component."""
        return _groups(self.labels)


class Counts(Result):
    """The counts are `int`, or `Decimal` if they are approximate, since they outgrow a float."""

    independence_number: int
    vertex_cover_number: int
    independent_sets: int | Decimal
    maximum_independent_sets: int | Decimal
    polynomial: list[int | Decimal] | None = None
    modulus: int | None = None

    def _converted(self, fields: dict[str, Any]) -> dict[str, Any]:
        def count(value: Any) -> Any:
            if isinstance(value, list):
                return list(map(count, value))
            return value if not isinstance(value, str) else number(value) if value.isdigit() else Decimal(value)

        return {name: count(value) for name, value in fields.items()}


class Selection(Result):
    """A set of `size` vertices, its `members`, and their total `weight`."""

    size: int
    weight: int | float
    members: Vertices


class Chain(NamedTuple):
    """The heaviest chain among the `anchors` of one query, target and strand."""

    query: str
    target: str
    strand: Literal["+", "-"]
    anchors: int
    weight: int | float
    members: Vertices


class Chains(Result):
    """One of `chains` for each of the `groups` into which the `anchors` fall."""

    anchors: int
    groups: int
    chains: list[Chain]

    def _converted(self, fields: dict[str, Any]) -> dict[str, Any]:
        chains = [
            Chain(query, target, strand, anchors, (int if weight.lstrip("-").isdigit() else float)(weight), members)
            for query, target, strand, anchors, weight, members in fields["chains"]
        ]
        return {**fields, "chains": chains}


class Matching(Result):
    """`size` disjoint `edges`. If it is `exact`, `barrier` is a Tutte-Berge set that proves it maximum."""

    size: int
    exact: bool
    edges: Vertices
    barrier: Vertices | None


class Coloring(Result):
    """The number of `colors`, each vertex's colour from 0 in `labels`, and a `clique` of that many vertices."""

    colors: int
    labels: Vertices
    clique: Vertices

    @cached_property
    def classes(self) -> list[Vertices]:
        """The vertices of each colour."""
        return _groups(self.labels)


class Cuts(Result):
    """The vertices, and the edges, whose removal disconnects their component."""

    cut_vertex_count: int
    bridge_count: int
    cut_vertices: Vertices
    bridges: Vertices


class Module(NamedTuple):
    """An inner node of a modular decomposition, with the `vertices` that are its own children."""

    kind: Literal["series", "parallel", "prime"]
    parent: int | None
    vertices: Vertices


class Modules(Result):
    """The inner nodes of a modular decomposition tree, with parents first."""

    vertices: int
    inner_nodes: int
    modules: list[Module]

    def _converted(self, fields: dict[str, Any]) -> dict[str, Any]:
        return {**fields, "modules": [Module(*module) for module in fields["modules"]]}


class Info(Result):
    """The size of a graph, and its classes. A class that is not tested for its kind is None."""

    kind: str
    vertices: int
    edges: int
    components: int
    restricted: bool | None = None
    proper: bool | None = None
    chordal: bool | None = None
    strongly_chordal: bool | None = None
    biconnected: bool | None = None
    strongly_connected: bool | None = None
