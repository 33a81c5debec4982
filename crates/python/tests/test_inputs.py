"""Every form of input is read exactly, or refused with its row."""

import tracemalloc
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import pram

ROWS = np.array([(1, 4), (8, 9), (4, 6), (10, 12), (7, 8)])
LABELS = [0, 1, 0, 2, 1]
COLUMNS = {"End": ROWS[:, 1], "other": list("abcde"), "start": ROWS[:, 0]}


def labels(data, **options):
    return pram.components(data, kind="interval", check=True, **options).labels.tolist()


@pytest.mark.parametrize(
    "dtype",
    [
        "i1",
        "u1",
        "i2",
        "i4",
        "u4",
        "i8",
        "u8",
        ">i4",
        ">u4",
        ">u8",
        "f2",
        "f4",
        "f8",
        ">f8",
        "g",
        "O",
        "M8[s]",
        "m8[ns]",
    ],
)
def test_any_dtype_order_and_stride(dtype):
    rows = ROWS.astype(dtype)
    for layout in (rows, np.asfortranarray(rows), np.repeat(rows, 2, 0)[::2], rows[::-1].copy()[::-1]):
        assert labels(layout) == LABELS


@pytest.mark.parametrize(
    "data",
    [
        ROWS.tolist(),
        (ROWS - 8) / 3,
        np.frombuffer(b"\0" + ROWS.tobytes(), ROWS.dtype, offset=1).reshape(-1, 2),
        [[Decimal(int(end)) / 10 for end in row] for row in ROWS],
        COLUMNS,
        pd.DataFrame(COLUMNS),
        pd.DataFrame(COLUMNS).convert_dtypes(),
        pd.DataFrame(ROWS),
        pd.DataFrame(COLUMNS).to_records(),
        pl.DataFrame(COLUMNS),
    ],
)
def test_any_container(data):
    assert labels(data) == LABELS


@pytest.mark.parametrize(
    "data",
    [
        np.array([(0, 2**62), (2**62 + 1, 2**62 + 2)]),
        np.array([(0, 2**64 - 3), (2**64 - 2, 2**64 - 1)], np.uint64),
        [(-1, 2**63), (2**63 + 1, 2**63 + 2)],
        [(0.5, 2**60), (2**60 + 1, 2**70)],
        pd.DataFrame({"start": [0, 2**60 + 1], "end": [2.0**60, 2.0**61]}),
        pl.DataFrame({"start": [-1, 2**60 + 1], "end": np.array([2**60, 2**61], np.uint64)}),
    ],
)
def test_large_integers_are_not_rounded(data):
    assert labels(data) == [0, 1]


def test_zeros_of_either_sign_tie():
    assert labels([(-0.5, -0.0), (0.0, 0.5)]) == [0, 0]


@pytest.mark.parametrize(
    "data",
    [
        [(1, 2), (3, None)],
        [(1, 2), (3, np.nan)],
        [(1, 2), (3, np.inf)],
        [(1, 2), (3, "4")],
        [(1, 2), (3,)],
        [(1, 2), (4, 3)],
        [(1, 2), (3.5, 3.25)],
        np.ma.array([(1, 2), (3, 4)], mask=[(0, 0), (0, 1)]),
        np.array([(1, 2), (3, "NaT")], "M8[s]"),
        pd.DataFrame({"start": [1, 3], "end": pd.array([2, None], "Int64")}),
        pl.DataFrame({"start": [1, 3], "end": [2, None]}),
        pl.DataFrame({"start": [1, 3], "end": [2.0, np.nan]}),
    ],
)
def test_a_bad_row_is_named(data):
    with pytest.raises(ValueError, match="row 1, counting from 0"):
        labels(data)


@pytest.mark.parametrize(
    "data, options, message",
    [
        (ROWS, {}, 'kind="arc" or kind="digraph"'),
        (ROWS.T, {"kind": "arc"}, r"shape is \(2, 5\)"),
        ([(3.5, 3.25)], {"kind": "interval"}, r'\(3.5, 3.25\); swap its ends, or pass kind="arc"'),
        (ROWS, {"kind": "arc", "algorithm": "best"}, "^algorithm: "),
        (ROWS, {"kind": "arc", "threads": 0}, "^threads: "),
        (ROWS, {"kind": "arc", "vertices": 9}, "^vertices: "),
        (ROWS, {"kind": "graph", "vertices": 10}, "row 3"),
        (np.array([(0, 1), (2, -1)], np.int32), {"kind": "graph"}, "row 1"),
        ([(0, 1), (2, 2**32)], {"kind": "graph"}, "row 1"),
        ([(0, 1), (2, 0.5)], {"kind": "graph"}, "row 1"),
        ({"start": [1]}, {"kind": "arc"}, "no column 'end'"),
    ],
)
def test_refusals_speak_of_keywords(data, options, message):
    with pytest.raises(ValueError, match=message):
        pram.tree(data, **options)


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="chek"):
        pram.tree(ROWS, kind="arc", chek=True)


def test_empty_inputs_and_named_edges():
    assert labels([]) == [] and pram.components([], kind="graph", vertices=2).components == 2
    found = pram.components(pd.DataFrame({"source": ["x", "z"], "target": ["y", "z"]}), kind="graph")
    assert (found.names, found.labels.tolist()) == (["x", "y", "z"], [0, 0, 1])


@pytest.mark.parametrize("kind, dtype", [("interval", "i4"), ("interval", "u4"), ("interval", "i8"), ("graph", "i4")])
def test_suitable_arrays_are_not_copied_by_numpy(kind, dtype):
    def peak(rows):
        tracemalloc.start()
        pram.tree(rows, kind=kind)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    rows = np.arange(200_000, dtype=dtype).reshape(-1, 2)
    assert peak(rows) < rows.nbytes / 10 and peak(np.asfortranarray(rows)) >= rows.nbytes
