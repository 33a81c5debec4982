"""The parallel scan, sort and list ranking, on arrays."""

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _numbers
from ._inputs import check_threads
from ._numbers import Numbers, as_bytes

_WIDE = {"b": "int64", "i": "int64", "u": "uint64", "f": "float64"}


def _flat(data: ArrayLike, what: str) -> Numbers:
    values = _numbers.array(data, what)
    if values.ndim != 1:
        raise ValueError(f"{what}: its shape is {values.shape}; give one dimension")
    if len(values) >= 2**31:
        raise ValueError(f"{what}: it has {len(values)} items, and the limit is 2**31 - 1; split it")
    return values


def scan(
    values: ArrayLike,
    operator: Literal["sum", "min", "max"] = "sum",
    *,
    exclusive: bool = False,
    threads: int | None = None,
) -> NDArray[Any]:
    """The running sum, minimum or maximum, as `int64`, `uint64` or `float64`. Sums of integers wrap, as NumPy's do.

    An `exclusive` scan leaves out each item's own value, and so starts with the operator's identity.

    >>> scan([3, 1, 4], exclusive=True).tolist()
    [0, 3, 4]
    """
    if operator not in ("sum", "min", "max"):
        raise ValueError(f"operator: {operator!r} is no value for it; expected sum, min or max")
    items = _flat(values, "values")
    dtype = _WIDE.get(items.dtype.kind)
    if dtype is None or items.dtype.itemsize > 8:
        raise ValueError("values: they do not all fit one type of 64 bits; convert them to integers or floats")
    return _native.scan(as_bytes(items, dtype), dtype, operator, exclusive, check_threads(threads))


def _order(keys: Numbers, threads: int | None) -> NDArray[np.int32]:
    dtype = "int32" if keys.dtype.name == "int32" else _WIDE.get(keys.dtype.kind)
    if dtype is None or keys.dtype.itemsize > 8:
        keys, dtype = _numbers.coordinates(keys, "values")[0], "int64"
    return _native.argsort(as_bytes(keys, dtype), dtype, check_threads(threads))


def argsort(values: ArrayLike, *, threads: int | None = None) -> NDArray[np.int32]:
    """The indices that sort `values`. Equal values keep their order.

    >>> argsort([0.5, -2, 0.5]).tolist()
    [1, 0, 2]
    """
    return _order(_flat(values, "values"), threads)


def sort(values: ArrayLike, *, threads: int | None = None) -> NDArray[Any]:
    """A sorted copy of `values`: they, in the order of `argsort`.

    >>> sort([3, 1, 2]).tolist()
    [1, 2, 3]
    """
    items = _flat(values, "values")
    return items[_order(items, threads)]


def rank_lists(successors: ArrayLike, *, threads: int | None = None) -> NDArray[np.int32]:
    """Each node's distance from the end of its linked list. The last node of a list is its own successor.

    >>> rank_lists([3, 1, 0, 1]).tolist()
    [2, 0, 3, 1]
    """
    links = _flat(successors, "successors")
    links, _ = _numbers.indices(links, "successors", len(links))
    # The native code need not notice two lists that run together.
    targets = links[links != np.arange(len(links), dtype=np.int32)]
    is_reached = np.zeros(len(links), bool)
    is_reached[targets] = True
    if np.count_nonzero(is_reached) < len(targets):
        raise ValueError(f"successors: two nodes lead to node {np.bincount(targets).argmax()}; give separate lists")
    return _native.rank_lists(as_bytes(links), check_threads(threads))
