"""One function for each solving command. Their keywords are the command's options.

Each takes rows, a frame, a sparse matrix, a NetworkX graph or a path as `data`, and the keywords of `Options`.
"""

import os
from collections.abc import Iterable
from typing import Literal, TypeAlias, Unpack

from numpy.typing import ArrayLike

from ._inputs import Data, Kind, Options
from ._results import (
    Chains,
    Coloring,
    Components,
    Counts,
    Cuts,
    Info,
    LocalTree,
    Matching,
    Modules,
    Search,
    Selection,
    Tree,
)
from ._solving import solve

Algorithm: TypeAlias = Literal["auto", "parallel", "sequential"]
Spanning: TypeAlias = Algorithm | Literal["cst", "sectors", "general", "scans", "kruskal", "boruvka"]
Recurrence: TypeAlias = Algorithm | Literal["fenwick", "quadratic", "pram", "sweep", "wavefront", "transfer"]
VertexList: TypeAlias = Iterable[int] | Iterable[str] | os.PathLike[str]


def tree(
    data: Data,
    *,
    kind: Kind | None = None,
    complement: bool = False,
    algorithm: Spanning = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Tree:
    """A spanning tree, or a forest if the graph is disconnected.

    Takes every kind. A model's edges are never built, and a digraph's directions are ignored. With `complement` it
    spans a graph's complement. With `check`, an independent checker sees the answer first, or raises `CheckError`.

    >>> tree([(1, 4), (3, 6), (8, 9)], kind="interval", check=True).components
    2
    """
    return solve(Tree, "tree", data, kind, options, complement=complement, algorithm=algorithm, check=check)


def components(
    data: Data,
    *,
    kind: Kind | None = None,
    complement: bool = False,
    merge: bool = False,
    algorithm: Spanning = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Components:
    """The connected components, numbered from 0 in order of first appearance.

    Takes every kind. A digraph gives its weak components. With `complement` they are those of a graph's complement.
    With `merge`, the result for intervals has `spans`, one for each component, and no `labels` or `members`.

    >>> components([(0, 3), (1, 2)], kind="graph").labels.tolist()
    [0, 1, 1, 0]
    """
    return solve(
        Components,
        "components",
        data,
        kind,
        options,
        complement=complement,
        merge=merge,
        algorithm=algorithm,
        check=check,
    )


def dfs(
    data: Data,
    *,
    kind: Kind | None = None,
    complement: bool = False,
    complemented: VertexList | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Search:
    """A depth-first forest and its preorder, for trapezoids, intervals, a permutation, a graph or a digraph.

    With `complement`, every list of neighbours is read as its complement. `complemented` has the vertices of a
    digraph for which that is so: indices, or for a path the file's own names, or the path of a list of them.

    >>> dfs([(0, 2), (2, 1)], kind="digraph").order.tolist()
    [0, 2, 1]
    """
    return solve(
        Search,
        "dfs",
        data,
        kind,
        options,
        complement=complement,
        complemented=complemented,
        algorithm=algorithm,
        check=check,
    )


def scc(
    data: Data,
    *,
    kind: Kind | None = None,
    complement: bool = False,
    complemented: VertexList | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Components:
    """The strong components of a digraph, numbered in topological order.

    With `complement`, every list of neighbours is read as its complement. `complemented` has the vertices of a
    digraph for which that is so: indices, or for a path the file's own names, or the path of a list of them.

    >>> scc([(0, 1), (1, 0), (2, 0)]).labels.tolist()
    [1, 1, 0]
    """
    return solve(
        Components,
        "scc",
        data,
        kind,
        options,
        complement=complement,
        complemented=complemented,
        algorithm=algorithm,
        check=check,
    )


def count(
    data: Data,
    *,
    kind: Kind | None = None,
    modulus: int | None = None,
    approximate: bool = False,
    polynomial: bool = False,
    no_limit: bool = False,
    algorithm: Recurrence = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Counts:
    """Counts the independent sets of a model, with the empty one. They are as many as the vertex covers.

    The counts are exact unless there is a `modulus`, from 2 to 2**63, or they are `approximate`. `polynomial` adds
    the count for each size. An exact count that would take very long is refused unless there is `no_limit`.

    >>> count([1, 2, 3], polynomial=True).polynomial
    [1, 3, 3, 1]
    """
    return solve(
        Counts,
        "count",
        data,
        kind,
        options,
        modulus=modulus,
        approximate=approximate,
        polynomial=polynomial,
        no_limit=no_limit,
        algorithm=algorithm,
        check=check,
    )


def independent_set(
    data: Data,
    *,
    kind: Kind | None = None,
    weight: str | ArrayLike | None = None,
    no_limit: bool = False,
    algorithm: Recurrence = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Selection:
    """The heaviest independent set of a model, from left to right.

    `weight` is one number for each row, or the name of a column. The default is the column "weight", or else 1.
    Arcs or circle trapezoids that would take very long are refused unless there is `no_limit`.

    >>> independent_set([(1, 4), (3, 6), (5, 9)], kind="interval", weight=[2, 5, 2]).members.tolist()
    [1]
    """
    return solve(
        Selection,
        "independent-set",
        data,
        kind,
        options,
        weight=weight,
        no_limit=no_limit,
        algorithm=algorithm,
        check=check,
    )


def cover(
    data: Data,
    *,
    kind: Kind | None = None,
    weight: str | ArrayLike | None = None,
    no_limit: bool = False,
    algorithm: Recurrence = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Selection:
    """The lightest vertex cover of a model.

    `weight` is one number for each row, or the name of a column. The default is the column "weight", or else 1.
    Arcs or circle trapezoids that would take very long are refused unless there is `no_limit`.

    >>> cover([(1, 4), (3, 6), (5, 9)], kind="interval").members.tolist()
    [1]
    """
    return solve(
        Selection, "cover", data, kind, options, weight=weight, no_limit=no_limit, algorithm=algorithm, check=check
    )


def chain(
    data: Data,
    *,
    kind: Kind | None = None,
    weight: str | ArrayLike | None = None,
    overlaps: bool = False,
    max_gap: int | None = None,
    algorithm: Recurrence = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Chains:
    """The heaviest colinear chain of alignment anchors, for each query, target and strand.

    Takes trapezoids, or the path of an aligner's output.
    `weight` is one number for each row, or the name of a column. The default is the column "weight", or else 1.
    With `overlaps`, neighbours may overlap at a cost of 1 a base. With `max_gap`, no more bases lie between them.

    >>> chain([(1, 2, 1, 2), (3, 4, 5, 6), (5, 6, 3, 4)], weight=[1, 1, 5]).chains[0].members.tolist()
    [0, 2]
    """
    return solve(
        Chains,
        "chain",
        data,
        kind,
        options,
        weight=weight,
        overlaps=overlaps,
        max_gap=max_gap,
        algorithm=algorithm,
        check=check,
    )


def matching(
    data: Data,
    *,
    kind: Kind | None = None,
    algorithm: Algorithm | Literal["exact", "ghosh-pal", "greedy"] = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Matching:
    """A maximum matching of trapezoids, intervals or a permutation, with a barrier that proves it maximum.

    The algorithm "ghosh-pal", or "greedy", is inexact.

    >>> matching([(1, 4), (3, 6), (5, 9)], kind="interval").size
    1
    """
    return solve(Matching, "matching", data, kind, options, algorithm=algorithm, check=check)


def color(
    data: Data,
    *,
    kind: Kind | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Coloring:
    """The fewest colours for trapezoids, intervals or a permutation, with a clique that proves it.

    >>> color([(1, 4), (3, 6), (5, 9)], kind="interval").colors
    2
    """
    return solve(Coloring, "color", data, kind, options, algorithm=algorithm, check=check)


def cuts(
    data: Data,
    *,
    kind: Kind | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Cuts:
    """The cut vertices and bridges of a graph, trapezoids, intervals or a permutation.

    >>> cuts([(0, 1), (1, 2)], kind="graph").cut_vertices.tolist()
    [1]
    """
    return solve(Cuts, "cuts", data, kind, options, algorithm=algorithm, check=check)


def modules(
    data: Data,
    *,
    kind: Kind | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> Modules:
    """The modular decomposition tree of a graph, or of any model, whose edges are then listed.

    >>> [module.kind for module in modules([(0, 1), (1, 2)], kind="graph").modules]
    ['series', 'parallel']
    """
    return solve(Modules, "modules", data, kind, options, algorithm=algorithm, check=check)


def lcst(
    data: Data,
    *,
    kind: Kind | None = None,
    algorithm: Algorithm = "auto",
    check: bool = False,
    **options: Unpack[Options],
) -> LocalTree:
    """A spanning tree in which each vertex's tree neighbours induce a connected graph, or the reason for none.

    Takes a strongly chordal graph, intervals or proper arcs. Any other input is a `ValueError` with a witness.

    >>> lcst([(0, 1), (1, 2)], kind="graph").exists
    False
    """
    return solve(LocalTree, "lcst", data, kind, options, algorithm=algorithm, check=check)


def info(data: Data, *, kind: Kind | None = None, check: bool = False, **options: Unpack[Options]) -> Info:
    """The kind, size and classes of a model or graph. A model's edges are counted, and not built.

    >>> info([(1, 4), (3, 6), (5, 9)], kind="interval").edges
    2
    """
    return solve(Info, "info", data, kind, options, check=check)
