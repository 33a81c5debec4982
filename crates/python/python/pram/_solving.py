"""From a function's keywords to its result, with the command's messages put in Python's terms."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from . import _inputs, _numbers
from ._frames import Frame
from ._inputs import Input, Options
from ._native import Solver
from ._results import Result, number

R = TypeVar("R", bound=Result)

_FLAGS = {"check", "complement", "approximate", "polynomial", "no-limit", "merge", "overlaps"}
_FLAG = re.compile(r"(?<![\w`/-])--([a-z][a-z-]*)(?: ([A-Za-z][\w-]*))?")
_WITH_VALUE = {"kind", "algorithm", "input-format", "type", "reverse-coordinates"}
_LINE = re.compile(r"^the input, line (\d+)")
_ROW = re.compile(r"in row (\d+), counting from 1, ([^(]*) \([^)]*\)")


def solve(result: type[R], problem: str, data: Any, kind: str | None, options: Options, **settings: Any) -> R:
    weight = settings.pop("weight", None)
    if weight is not None and _inputs.is_path(data) and not isinstance(weight, str | int):
        raise TypeError("weight: a file has its own weights; name their column")
    if weight is not None and (_inputs.is_path(data) or _is_length(weight, data)):
        settings["weight"], weight = weight, None
    is_measured = any(settings.get(name) not in (None, False) for name in ("merge", "overlaps", "weight"))
    is_measured |= settings.get("max_gap") is not None
    settings |= {"by": ",".join(_inputs.grouping(options.get("by"))) or None, "distance": options.get("distance")}
    with in_python_terms():
        solver = Solver(problem, list(_given(settings, data)))
        loaded = _inputs.load(data, kind, solver, options, weight, is_measured)
    warn(solver.warnings + loaded.records.warnings)
    # These name vertices in text, and would otherwise count them from 1.
    if not _inputs.is_path(data) and (problem == "lcst" or settings.get("complemented") is not None):
        loaded.records.name_by_index()
    with in_python_terms(loaded):
        parts = solver.solve(loaded.records, options.get("threads"))
    warn(parts["warnings"])
    fields = json.loads(parts["json"], parse_int=number) | parts["tables"]
    return result(fields, parts["names"] if _inputs.is_path(data) else loaded.names)


def _is_length(weight: Any, data: Any) -> bool:
    """Whether the weights are the shapes' lengths, and no column of that name."""
    if not isinstance(weight, str) or weight != "length":
        return False
    frame = Frame.of(data)
    return not frame or frame.find(weight) is None


def _given(settings: dict[str, Any], data: Any) -> Iterator[tuple[str, str | bytes | None]]:
    for keyword, value in settings.items():
        name = keyword.replace("_", "-")
        if value is None or name in _FLAGS and not value:
            continue
        elif name == "complemented":
            yield name, _vertex_list(value, data)
        else:
            yield name, None if name in _FLAGS else str(value)


def _vertex_list(vertices: Any, data: Any) -> bytes:
    if isinstance(vertices, str | os.PathLike):
        return Path(vertices).read_bytes()
    listed = list(vertices)
    if not _inputs.is_path(data):
        listed = _numbers.indices(_numbers.array(listed, "complemented"), "complemented", 2**31)[0].tolist()
    elif not all(isinstance(vertex, str) for vertex in listed):
        raise TypeError("complemented: the vertices of a file go by its own names; give them as strings")
    return "".join(f"{vertex}\n" for vertex in listed).encode()


def warn(sentences: Iterable[str], stacklevel: int = 4) -> None:
    """Blames the line that called the public function."""
    for sentence in sentences:
        warnings.warn(_keywords(sentence), UserWarning, stacklevel)


@contextmanager
def in_python_terms(loaded: Input | None = None) -> Iterator[None]:
    """Has a refusal speak of keywords and not of flags, and count the rows of an array from 0."""

    def row(match: re.Match[str]) -> str:
        assert loaded and loaded.rows is not None
        index = int(match[1]) - 1
        return f"in row {index}, counting from 0, {match[2]} ({', '.join(map(str, loaded.rows[index]))})"

    try:
        yield
    except ValueError as error:
        if type(error) is ValueError:
            # Rows that are passed on as a table have a header.
            message = _LINE.sub(
                lambda line: f"the input, row {int(line[1]) - 2}, counting from 0", _keywords(str(error))
            )
            error.args = (_ROW.sub(row, message) if loaded and loaded.rows is not None else message,)
        raise


def _keywords(sentence: str) -> str:
    def keyword(match: re.Match[str]) -> str:
        name, word = match[1].replace("-", "_"), match[2]
        if word and match[1] in _WITH_VALUE and word not in ("or", "and", "to", "if", "has"):
            return f'{name}="{word}"'
        if word and word.isupper():
            return f"{name}={word}"
        return name + ("=True" if match[1] in _FLAGS else "") + (f" {word}" if word else "")

    # A command line in backquotes stays as it is.
    parts = sentence.split("`")
    parts[::2] = [_FLAG.sub(keyword, part) for part in parts[::2]]
    return "`".join(parts)
