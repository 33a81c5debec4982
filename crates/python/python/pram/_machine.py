"""The machine that an algorithm in Python is written for."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, TypeAlias, TypeVar

from ._native import Array, Broadcast, Steps

T = TypeVar("T")
U = TypeVar("U")

Structure: TypeAlias = Literal[
    "links", "tree", "level", "network", "matrix", "points", "chain", "edges", "labels", "edge labels"
]


class Machine:
    """A PRAM that checks every memory access and counts work and depth. `simulate` and `audit` make one.

    In a step, each of some processors runs one function on its own number. Every read, `x[i]`, sees memory as it was
    before the step. A cell holds any value that does not change, such as a number, a string or a tuple.
    The costs given here are for n items.
    """

    def __init__(self) -> None:
        self._phases: list[str] = []
        self._files: set[str] = set()

    def _steps(self) -> Steps:
        """Books the next steps to the line that called this method's caller."""
        frame = sys._getframe(2)
        self._files.add(frame.f_code.co_filename)
        return Steps(self._phases, frame.f_code.co_filename, frame.f_lineno)

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """In `with m.phase(name):`, the costs are booked under `name`. Phases nest, and those of one name add up."""
        self._phases.append(name)
        try:
            yield
        finally:
            self._phases.pop()

    def input(self, name: str, items: Iterable[T]) -> Array[T]:
        """Puts the algorithm's input in shared memory, at no cost."""
        # NumPy's own scalars would clutter a trace, and overflow.
        return self._steps().input(name, items.tolist() if hasattr(items, "tolist") else list(items))

    def show(self, array: Array[Any], structure: Structure, *, columns: int | None = None) -> None:
        """Says what an array stands for, so that a trace draws it, and later arrays of its name. It costs nothing.

        A cell of "links" or a "tree" is the next node or the parent. A cell of "points" or "edges" is a pair, and a
        "chain" is a line through points. A "level" is one of a binary tree, a "network" has a wire for each cell, and
        a "matrix" has rows of `columns` cells. "labels" and "edge labels" are written on the other pictures.
        """
        self._steps().show(array, structure, columns)

    def get(self, array: Array[T], cell: int) -> T:
        """A step in which one processor reads one cell, for the program to branch on."""
        return self._steps().get(array, cell)

    def pardo(self, name: str, processors: int, step: Callable[[int], T]) -> Array[T]:
        """A step in which processor `i` writes `step(i)` to cell `i` of a new array."""
        return self._steps().pardo(name, processors, step)

    def update(self, targets: Array[Any] | Sequence[Array[Any]], processors: int, step: Callable[[int], None]) -> None:
        """A step in which `step(i)` may also assign, `x[j] = value`, to the `targets`: one array, or a list of them.

        The writes follow all the reads. Where processors write different values to one cell, the lowest wins.
        """
        self._steps().update([targets] if isinstance(targets, Array) else targets, processors, step)

    def claim(self, name: str, cells: int, processors: int, step: Callable[[int], int | None]) -> Array[int | None]:
        """The priority write: `step(i)` names a cell or None, and each cell gets its lowest claimant, or None."""
        return self._steps().claim(name, cells, processors, step)

    def scan(
        self,
        name: str,
        n: int,
        item: Callable[[int], T],
        combine: Callable[[T, T], T],
        identity: T,
        *,
        exclusive: bool = False,
    ) -> tuple[Array[T], T]:
        """The prefixes of `item(0)`, `item(1)`, ... under an associative operator, and the total.

        EREW, O(n) work, O(log n) depth.
        """
        return self._steps().scan(name, n, item, (combine, identity), exclusive)

    def reduce(self, name: str, n: int, item: Callable[[int], T], combine: Callable[[T, T], T], identity: T) -> T:
        """The total of the items under an associative operator. EREW, O(n) work, O(log n) depth."""
        return self._steps().reduce(name, n, item, (combine, identity))

    def broadcast(self, name: str, value: T, processors: int) -> Broadcast[T]:
        """Gives each processor a copy of `value` to `receive()`. EREW, O(n) work, O(log n) depth."""
        return self._steps().broadcast(name, value, processors)

    def compact(self, name: str, n: int, keep: Callable[[int], T | None]) -> Array[T]:
        """The results of `keep` that are not None, in order. EREW, O(n) work, O(log n) depth."""
        return self._steps().compact(name, n, keep)

    def flatten(self, name: str, pieces: Sequence[Array[T]]) -> Array[T]:
        """The cells of all the pieces, in order. EREW, O(n) work, O(log n) depth."""
        return self._steps().flatten(name, pieces)

    def expand(self, name: str, n: int, run: Callable[[int], tuple[int, U]], item: Callable[[U, int], T]) -> Array[T]:
        """Runs whose lengths the processors choose, as one array. EREW, O(n) work, O(log n) depth.

        `run(i)` gives a length and a value, and `item(value, k)` is cell `k` of that run.
        """
        return self._steps().expand(name, n, run, item)

    def merge(self, name: str, left: Array[T], right: Array[T], key: Callable[[T], Any] | None = None) -> Array[T]:
        """Two ascending arrays as one. EREW, O(n log n) work, O(log n) depth."""
        return self._steps().merge(name, left, right, key)

    def sort(self, name: str, n: int, item: Callable[[int], T], key: Callable[[T], Any] | None = None) -> Array[T]:
        """The items in ascending order, with ties as they were. EREW, O(n log² n) work, O(log² n) depth."""
        return self._steps().sort(name, n, item, key)

    def select(self, name: str, n: int, rank: int, item: Callable[[int], T]) -> T:
        """The item that a sort would put at `rank`. EREW, O(n) work and O(log² n) depth, both expected."""
        return self._steps().select(name, n, rank, item)

    def histogram(self, name: str, buckets: int, n: int, bucket: Callable[[int], int]) -> Array[int]:
        """How many items name each bucket. EREW, O(n log² n) work, O(log² n) depth."""
        return self._steps().histogram(name, buckets, n, bucket)

    def join(self, left: Callable[[], T], right: Callable[[], U]) -> tuple[T, U]:
        """Two calls side by side, each of which may run any steps. Their work adds, and their depth is the larger."""
        calls: list[Callable[[], Any]] = [left, right]
        first, second = self._steps().calls(2, self._call(lambda i: calls[i]()))
        return first, second

    def calls(self, count: int, call: Callable[[int], T]) -> list[T]:
        """The results of `call(0)`, `call(1)`, ..., which run side by side."""
        return self._steps().calls(count, self._call(call))

    def pardo_calls(self, name: str, count: int, call: Callable[[int], T]) -> Array[T]:
        """`calls` whose results stay in shared memory, as a new array."""
        return self._steps().pardo_calls(name, count, self._call(call))

    def _call(self, call: Callable[[int], T]) -> Callable[[int], T]:
        """The simulator is already in the open phases while a call runs, so its steps must not enter them again."""

        def inner(i: int) -> T:
            outer, self._phases = self._phases, []
            try:
                return call(i)
            finally:
                self._phases = outer

        return inner


def taken_out(answer: Any) -> Any:
    """An algorithm's answer, with each array as a list."""
    if isinstance(answer, Array):
        return taken_out(answer._contents())
    if type(answer) in (list, tuple):
        return type(answer)(map(taken_out, answer))
    return {key: taken_out(value) for key, value in answer.items()} if type(answer) is dict else answer
