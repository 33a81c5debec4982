"""Numbers of any type as the flat integer arrays that the native code takes. Nothing is ever rounded."""

import datetime
import math
import numbers
from collections.abc import Sequence
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Numbers: TypeAlias = NDArray[Any]

#: Every whole number of less than this size is a float64.
EXACT_IN_FLOAT = 2**53
INT64_MAX = 2**63 - 1


def as_bytes(values: Numbers, dtype: Any = None) -> NDArray[np.uint8]:
    """The items, row after row, copied only if they do not already lie so, aligned and of this type."""
    flat = np.require(values, dtype, ["C", "A"]).reshape(-1)
    return (flat if flat.size else np.empty(0, flat.dtype)).view(np.uint8)


def refuse_any(is_wrong: Any, what: str, cause: str, fix: str) -> None:
    """Names the first row that has a wrong item."""
    is_wrong = np.asarray(is_wrong)
    if is_wrong.any():
        row = np.unravel_index(is_wrong.argmax(), is_wrong.shape)[0]
        raise ValueError(f"{what}: row {row}, counting from 0, {cause}; {fix}")


def array(data: Any, what: str) -> Numbers:
    """An array, a list or a frame's column as an array with no missing value."""

    def refuse_missing(is_missing: Any) -> None:
        refuse_any(is_missing, what, "has a missing value or NaN", "fill it in, or drop the row")

    # pandas and Polars would turn a column of integers with a gap into floats.
    for method in ("isna", "is_null"):
        if hasattr(data, method):
            refuse_missing(getattr(data, method)())
            data = data.to_numpy()
    if isinstance(data, np.ma.MaskedArray):
        refuse_missing(np.ma.getmaskarray(data))
    values = np.asarray(data) if hasattr(data, "__array__") else _from_list(data, what)
    if values.ndim == 0:
        raise TypeError(f"{what}: expected rows, and got {type(data).__name__}")
    if values.dtype.kind in "fmM":
        refuse_missing(np.isnan(values))
    elif values.dtype.kind == "O":
        refuse_missing(np.frompyfunc(_is_missing, 1, 1)(values).astype(bool))
    return values


def _from_list(rows: Any, what: str) -> Numbers:
    try:
        values = np.asarray(rows)
    except ValueError:
        widths = [np.shape(row) for row in rows]
        refuse_any([it != widths[0] for it in widths], what, "is not as long as row 0", "make the rows alike")
        raise
    # Beside a float, NumPy rounds a large integer, and beside a string it makes every number a string.
    is_changed = values.dtype.kind == "U" or values.dtype.kind == "f" and (abs(values) >= EXACT_IN_FLOAT).any()
    return np.array(rows, object) if is_changed else values


def _is_missing(item: Any) -> bool:
    # pandas.NA cannot say whether it equals itself.
    return item is None or type(item).__name__ == "NAType" or bool(item != item)  # noqa: PLR0124


def _exact(values: Numbers, what: str, also: tuple[type, ...] = ()) -> Numbers:
    """Python's own numbers, which compare exactly whatever their types."""
    plain = np.frompyfunc(lambda it: it.item() if isinstance(it, np.generic) else it, 1, 1)
    items: Numbers = plain(values.astype(object))
    is_number = np.frompyfunc(lambda it: isinstance(it, (numbers.Real, Decimal, *also)), 1, 1)
    refuse_any(~is_number(items).astype(bool), what, "holds something that is no number", "convert it")
    refuse_any((items == math.inf) | (items == -math.inf), what, "is infinite", "give finite numbers")
    return items


def refuse_other_than_numbers(values: Numbers, what: str) -> None:
    """Times have an order, but no unit in which to measure gaps."""
    if values.dtype.kind in "mM":
        raise ValueError(f"{what}: it holds times, and these keywords measure numbers; convert them to integers")
    if values.dtype.kind == "O":
        _exact(values, what)


def side_by_side(columns: Sequence[Numbers]) -> Numbers:
    """Columns as rows, in a type that holds them all exactly."""
    kinds = {column.dtype.kind for column in columns}
    if len(kinds) == 1 or kinds <= set("biuf") and all(map(_fits_float, columns)):
        return np.column_stack(columns)
    if kinds <= set("biu") and all(int(column.max(initial=0)) <= INT64_MAX for column in columns):
        return np.column_stack([column.astype(np.int64) for column in columns])
    return np.column_stack([column.astype(object) for column in columns])


def _fits_float(values: Numbers) -> bool:
    if values.dtype.kind == "f":
        return True
    return -EXACT_IN_FLOAT < int(values.min(initial=0)) and int(values.max(initial=0)) < EXACT_IN_FLOAT


def coordinates(values: Numbers, what: str) -> tuple[Numbers, bool]:
    """`int32`, `uint32` or `int64` that order and tie as `values` do, and whether they are those same numbers."""
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind in "biu" and size <= 4:
        return values.astype(np.uint32 if (kind, size) == ("u", 4) else np.int32, copy=False), True
    if kind == "i":
        return values.astype(np.int64, copy=False), True
    if kind == "u":
        bits = values.astype(np.uint64, copy=False).view(np.int64)
        return (bits, True) if bits.min(initial=0) >= 0 else (bits ^ np.int64(~INT64_MAX), False)
    if kind in "mM":
        return values.astype(np.int64), False
    if kind == "f":
        refuse_any(np.isinf(values), what, "is infinite", "give finite numbers")
    if kind == "f" and size <= 8:
        # Adding zero turns -0 into +0, which must tie with it.
        floats = np.add(values, 0.0, dtype=np.float64, order="C")
        if (abs(floats) < EXACT_IN_FLOAT).all() and (floats == np.rint(floats)).all():
            return floats.astype(np.int64), True
        bits = floats.view(np.int64)
        return bits ^ (bits >> 63 & INT64_MAX), False
    items = values if kind == "f" else _exact(values, what, (datetime.date, datetime.time, datetime.timedelta))
    return np.unique(items.ravel(), return_inverse=True)[1].astype(np.int64).reshape(values.shape), False


def weights(values: Numbers, what: str) -> Numbers:
    """`int64` if they are integers, and else `float64`."""
    items = values if values.dtype.kind in "biuf" else _exact(values, what)
    if items.dtype.kind in "biu" or items.dtype.kind == "O" and all(isinstance(it, int) for it in items):
        if items.dtype.kind in "uO":
            refuse_any(abs(items) > INT64_MAX, what, "is past 64 bits", "scale the weights")
        return items.astype(np.int64, copy=False)
    floats = items.astype(np.float64, copy=False)
    refuse_any(abs(floats) >= EXACT_IN_FLOAT, what, "is past 2^53, where sums of floats round", "scale the weights")
    return floats


def indices(values: Numbers, what: str, limit: int) -> tuple[Numbers, int]:
    """Whole numbers below `limit` as 32-bit integers, and one more than the largest."""
    if values.dtype.kind not in "iu":
        values = values if values.dtype.kind == "f" else _exact(values, what)
        with np.errstate(invalid="ignore"):
            refuse_any(values % 1 != 0, what, "is not whole", "give indices from 0")
    if values.size == 0:
        return values.astype(np.int32), 0
    is_suitable = values.dtype in (np.int32, np.uint32)
    # Read with no sign, a negative number is huge, so one pass finds both faults.
    largest = int((values.view(np.uint32) if is_suitable else values).max())
    if largest >= limit or not is_suitable and values.min() < 0:
        refuse_any((values < 0) | (values >= limit), what, f"has an index outside 0 to {limit - 1}", "correct it")
    return values if is_suitable else values.astype(np.int32), largest + 1
