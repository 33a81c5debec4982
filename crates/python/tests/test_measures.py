"""The keywords that need groups, or the coordinates themselves, on rows in memory and in a file."""

import pandas as pd
import polars as pl
import pytest

import pram

ROWS = {"room": ["a", 'b,"', "a", "a"], "start": [0.1, 0.2, 0.9, 2.0], "end": [0.7, 1.5, 1.0, 5.0], "pay": [1, 9, 1, 1]}


@pytest.fixture(params=["dict", "pandas", "polars", "path"])
def rows(request, tmp_path):
    pd.DataFrame(ROWS).to_csv(tmp_path / "rows.csv", index=False)
    forms = {"dict": ROWS, "pandas": pd.DataFrame(ROWS), "polars": pl.DataFrame(ROWS), "path": tmp_path / "rows.csv"}
    return forms[request.param]


def test_groups_and_distances(rows):
    def labels(**options):
        return pram.components(rows, kind="interval", check=True, **options).labels.tolist()

    assert labels() == [0, 0, 0, 1]
    assert labels(by="room") == [0, 1, 2, 3]
    assert labels(by=["room"], distance=0.2) == [0, 1, 0, 2]


def test_spans(rows):
    spans = pram.components(rows, kind="interval", merge=True).spans
    assert [(span["start"], span["end"], span["count"]) for span in spans] == [(0.1, 1.5, 3), (2, 5, 1)]


def test_weights(rows):
    assert pram.independent_set(rows, kind="interval", weight="pay").weight == 10
    assert pram.independent_set(rows, kind="interval", weight="pay", by="room").weight == 12
    assert pram.independent_set(rows, kind="interval", weight="length").members.tolist() == [1, 3]


def test_chains_with_overlaps_and_gaps():
    def members(**options):
        anchors = [(1, 10, 1, 10), (9, 20, 9, 20), (100, 110, 100, 110)]
        return pram.chain(anchors, weight=[10, 12, 11], check=True, **options).chains[0].members.tolist()

    assert (members(), members(overlaps=True), members(max_gap=0)) == ([1, 2], [0, 1, 2], [1])


def test_a_bad_row_is_named():
    with pytest.raises(ValueError, match="row 1, counting from 0"):
        pram.components([(1, 2), (4, 3)], kind="interval", distance=1)
