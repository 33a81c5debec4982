"""Named columns: a pandas or Polars frame, a dict, or a structured array. Neither library is imported."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _numbers
from ._numbers import Numbers


class Frame:
    """Columns that are found by name, in any case."""

    def __init__(self, data: Any, labels: Sequence[Any]) -> None:
        self.data, self.labels = data, list(labels)

    @staticmethod
    def of(data: Any) -> "Frame | None":
        if isinstance(data, Mapping):
            return Frame(data, list(data))
        if isinstance(data, np.ndarray):
            return Frame(data, data.dtype.names) if data.dtype.names else None
        if hasattr(data, "collect"):
            raise TypeError("the input is a lazy frame; call its collect() first")
        return Frame(data, data.columns) if hasattr(data, "columns") else None

    def find(self, name: str) -> Any:
        """The label of the column called `name`, or None."""
        found = [label for label in self.labels if label == name]
        found = found or [label for label in self.labels if str(label).lower() == name.lower()]
        if len(found) > 1:
            raise ValueError(f"the input: {len(found)} columns are called {name!r}; rename or drop one")
        return found[0] if found else None

    def column(self, name: str) -> Numbers:
        label = self.find(name)
        if label is None:
            raise ValueError(f"the input: it has no column {name!r}, only {self.labels}; rename or select one")
        return _numbers.array(self.data[label], f"the column {label!r}")

    def rows(self, *spellings: Sequence[str]) -> Numbers:
        """The columns of the first spelling that the frame has. Columns that have only numbers are taken in order."""
        is_unnamed = self.labels == list(range(len(spellings[0])))
        present = (names for names in spellings if all(self.find(name) is not None for name in names))
        names = map(str, self.labels) if is_unnamed else next(present, spellings[0])
        columns = [self.column(name) for name in names]
        if len({column.shape for column in columns}) > 1 or columns[0].ndim != 1:
            raise ValueError("the input: its columns are not all flat and of one length; make them so")
        return _numbers.side_by_side(columns)

    def ids(self) -> list[Any]:
        column = self.data[self.find("id")]
        return list(column.tolist() if hasattr(column, "tolist") else column)
