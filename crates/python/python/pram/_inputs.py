"""Whatever a user holds, as the native code's records."""

import csv
import errno
import io
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from . import _numbers
from ._frames import Frame
from ._native import Records, Solver, kinds
from ._numbers import Numbers, as_bytes

Kind: TypeAlias = Literal["circle-trapezoid", "trapezoid", "arc", "interval", "permutation", "graph", "digraph"]


class _Frame(Protocol):
    @property
    def columns(self) -> Any: ...


class _Sparse(Protocol):
    def tocsr(self) -> Any: ...


class _Graph(Protocol):
    def is_directed(self) -> bool: ...


#: Rows, a frame, a SciPy sparse matrix, a NetworkX graph, or a file's path.
Data: TypeAlias = ArrayLike | Mapping[str, ArrayLike] | _Frame | _Sparse | _Graph | str | os.PathLike[str]


class Options(TypedDict, total=False):
    """The keywords that every solving function takes."""

    #: How many threads to use. The default is one for each core, and the answer never depends on it.
    threads: int | None
    #: For an array or frame of edges, the number of vertices. The default is one more than the largest.
    vertices: int | None
    #: For intervals, the columns in which rows must agree to meet.
    by: str | Sequence[str] | None
    #: For intervals, the widest gap across which rows still meet.
    distance: float | None
    #: For a path, the format, instead of what the extension or the content suggests.
    input_format: str | None
    #: For a GFF3 file, the type of the rows to keep.
    type: str | None
    #: For a MUMmer listing, "forward" if it was made with -c.
    reverse_coordinates: Literal["forward", "reversed"] | None


COLUMNS = kinds()
FILE_KEYWORDS = ("input_format", "type", "reverse_coordinates")
EDGE_COLUMNS = (("u", "v"), ("source", "target"), ("from", "to"))
MAX_VERTICES = 500_000_000
WHAT = "the input"


@dataclass
class Input:
    records: Records
    #: Gives the vertices' own names, if they have any and no file has them.
    names: Callable[[], list[Any]] | None = None
    #: The shapes as the user gave them, for messages.
    rows: Numbers | None = None
    #: Whether the records have the user's numbers, and not only their order.
    is_plain: bool = True


def is_path(data: object) -> bool:
    return isinstance(data, str | os.PathLike)


def load(
    data: Any, kind: str | None, solver: Solver | None, options: Options, weight: Any = None, is_measured: bool = False
) -> Input:
    """If the problem `is_measured`, it needs the coordinates themselves, and not only their order."""
    given: dict[str, Any] = {keyword: value for keyword, value in options.items() if value is not None}
    for keyword in options.keys() - Options.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {keyword!r}")
    if kind is not None and kind not in COLUMNS:
        raise ValueError(f"kind: {kind!r} is no value for it; expected one of {', '.join(sorted(COLUMNS))}")
    threads = check_threads(given.pop("threads", None))
    by, is_measured = grouping(given.pop("by", None)), given.pop("distance", None) is not None or is_measured
    default = solver.default_kind if solver else None

    networkx = sys.modules.get("networkx")
    if is_path(data):
        loaded = _file(data, kind, solver, given, threads)
    elif networkx and isinstance(data, networkx.Graph):
        loaded = _networkx(data, kind, threads)
    elif hasattr(data, "tocsr"):
        loaded = _sparse(data, _graph_kind(kind or ("digraph" if default == "digraph" else "graph")), threads)
    else:
        frame = Frame.of(data)
        rows = None if frame else _numbers.array(data, WHAT)
        kind = kind or _implied_kind(rows, default)
        if rows is None:
            assert frame
            rows = frame.rows(*([COLUMNS[kind]] if COLUMNS[kind] else EDGE_COLUMNS))
        rows = _shaped(rows, kind)
        if COLUMNS[kind]:
            weights = _weights(weight, frame, len(rows)) if solver and solver.uses_weights else None
            if by or is_measured:
                records = Records.read(
                    _table(rows, kind, frame, by, weights, is_measured),
                    solver,
                    {"kind": kind, "input_format": "table"},
                    threads,
                )
                loaded = Input(records, rows=rows, is_plain=False)
            else:
                loaded = _shapes(rows, kind, weights)
            loaded.names = frame.ids if frame and frame.find("id") is not None else None
        else:
            loaded = _edges(rows, kind, given.pop("vertices", None), threads)
    if (by or is_measured) and loaded.rows is None and not is_path(data):
        raise ValueError(f"{WHAT}: it is a graph, and those keywords need coordinates; leave them out")
    for keyword in given:
        raise ValueError(f"{keyword}: it does not apply to this kind of input; leave it out")
    return loaded


def grouping(by: str | Sequence[str] | None) -> list[str]:
    return by.split(",") if isinstance(by, str) else list(map(str, () if by is None else by))


def check_threads(threads: int | None) -> int | None:
    if threads is not None and not 1 <= threads <= 1024:
        raise ValueError(f"threads: {threads} is no value for it; expected 1 to 1024")
    return threads


def _file(path: Any, kind: str | None, solver: Solver | None, given: dict[str, Any], threads: int | None) -> Input:
    if path != "-" and not os.path.exists(path):
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(path))
    how = {keyword: given.pop(keyword) for keyword in FILE_KEYWORDS if keyword in given}
    return Input(Records.read(path, solver, how | ({"kind": kind} if kind else {}), threads))


def _graph_kind(kind: str) -> str:
    if COLUMNS[kind]:
        raise ValueError(f'{WHAT}: it is a graph, and no rows of {kind}; pass kind="graph" or kind="digraph"')
    return kind


def _networkx(graph: Any, kind: str | None, threads: int | None) -> Input:
    kind = _graph_kind(kind or ("digraph" if graph.is_directed() else "graph"))
    nodes = list(graph)
    index = {node: at for at, node in enumerate(nodes)}
    pairs = np.fromiter((index[end] for edge in graph.edges() for end in edge), np.int32).reshape(-1, 2)
    if kind == "digraph" and not graph.is_directed():
        pairs = np.concatenate([pairs, pairs[:, ::-1]])
    return Input(Records.edges(kind, len(nodes), as_bytes(pairs), threads), lambda: nodes)


def _sparse(matrix: Any, kind: str, threads: int | None) -> Input:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"{WHAT}: its shape is {matrix.shape}; give a square adjacency matrix")
    vertices = _vertex_count(matrix.shape[0])
    if matrix.format == "coo":
        pairs = as_bytes(np.column_stack([matrix.row, matrix.col]), np.int32)
        return Input(Records.edges(kind, vertices, pairs, threads))
    # Where directions do not matter, compressed columns serve as compressed rows.
    rows = matrix if matrix.format == "csc" and kind == "graph" else matrix.tocsr()
    starts, columns = as_bytes(rows.indptr, np.int64), as_bytes(rows.indices[: rows.indptr[-1]], np.int32)
    return Input(Records.sparse(kind, starts, columns, threads))


def _vertex_count(vertices: int) -> int:
    if not 0 <= vertices <= MAX_VERTICES:
        raise ValueError(f"{WHAT}: a graph has 0 to {MAX_VERTICES} vertices, and not {vertices}; check the count")
    return vertices


def _width(kind: str) -> int:
    return len(COLUMNS[kind]) or 2


def _implied_kind(rows: Numbers | None, default: str | None) -> str:
    width = None if rows is None or len(rows) == 0 else rows[0].size if rows.ndim > 1 else 1
    fitting = sorted(kind for kind in COLUMNS if width in (None, _width(kind)))
    if default and (default in fitting or not fitting):
        return default
    if len(fitting) == 1:
        return fitting[0]
    if not fitting:
        raise ValueError(f"{WHAT}: it has {width} columns, and every kind has 1, 2 or 4; it may need transposing")
    raise ValueError(f"{WHAT}: its kind is unknown; pass " + " or ".join(f'kind="{kind}"' for kind in fitting))


def _shaped(rows: Numbers, kind: str) -> Numbers:
    width = _width(kind)
    if rows.shape[1:] != (width,) and not (rows.ndim == 1 and (width == 1 or len(rows) == 0)):
        cause = f"its shape is {rows.shape}, and kind {kind} has {width} columns"
        raise ValueError(f"{WHAT}: {cause}; give one row for each record")
    return rows.reshape(-1, width)


def _weights(weight: Any, frame: Frame | None, count: int) -> Numbers | None:
    if weight is None and frame and frame.find("weight") is not None:
        weight = "weight"
    if weight is None:
        return None
    if not isinstance(weight, str):
        values = _numbers.array(weight, "weight")
    elif frame:
        values = frame.column(weight)
    else:
        raise ValueError(f"weight: the input has no column {weight!r}; pass a frame, or the weights themselves")
    if values.shape != (count,):
        raise ValueError(f"weight: its shape is {values.shape}, and there are {count} rows; give one for each")
    return _numbers.weights(values, "weight")


def _shapes(rows: Numbers, kind: str, weights: Numbers | None) -> Input:
    values, is_plain = _numbers.coordinates(rows, WHAT)
    weighed = None if weights is None else (as_bytes(weights), weights.dtype.name)
    records = Records.shapes(kind, as_bytes(values), values.dtype.name, weighed)
    return Input(records, rows=rows, is_plain=is_plain)


def _table(
    rows: Numbers, kind: str, frame: Frame | None, by: list[str], weights: Numbers | None, is_measured: bool
) -> bytes:
    """The rows as CSV. Groups, gaps and lengths are defined by the reader of tables, which keeps decimals exact."""
    values, is_plain = _numbers.coordinates(rows, WHAT)
    if is_measured and not is_plain:
        _numbers.refuse_other_than_numbers(rows, WHAT)
        values = rows
    columns = dict(zip(COLUMNS[kind], values.T.tolist()))
    if weights is not None:
        columns["weight"] = weights.tolist()
    for name in by:
        if not frame:
            raise ValueError(f"by: the input has no column {name!r}; pass a frame, or a dict of columns")
        columns.setdefault(name, frame.column(name).tolist())
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    writer.writerows(zip(*columns.values(), strict=True))
    return text.getvalue().encode()


def _edges(pairs: Numbers, kind: str, vertices: int | None, threads: int | None) -> Input:
    names = None
    if pairs.size and isinstance(pairs.flat[0], str):
        index: dict[Any, int] = {}
        pairs = np.array([index.setdefault(end, len(index)) for end in pairs.ravel().tolist()]).reshape(-1, 2)
        names = list(index).copy
        if vertices is not None:
            raise ValueError("vertices: the edges have names, and no indices; leave it out")
    pairs, needed = _numbers.indices(pairs, WHAT, MAX_VERTICES if vertices is None else _vertex_count(vertices))
    return Input(Records.edges(kind, needed if vertices is None else vertices, as_bytes(pairs), threads), names)
