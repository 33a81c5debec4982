"""The manual's examples, the docstrings' and the notebook."""

import doctest
import importlib
import pkgutil
from pathlib import Path

import nbclient
import nbformat

import pram

DOCS = Path(__file__).parents[3] / "docs"


def test_the_page():
    failed, tried = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_the_docstrings():
    names = ["pram", *(it.name for it in pkgutil.iter_modules(pram.__path__, "pram."))]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(it.attempted for it in results) and not sum(it.failed for it in results)


def test_the_notebook_shows_a_drawing_and_a_trace_with_its_source():
    notebook = nbformat.read(DOCS / "tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    shown = {
        kind: data
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for kind, data in output["data"].items()
    }
    assert "<svg" in shown["image/svg+xml"] and "def rank_list" in shown["text/html"]
    assert "No mistake was found." in shown["text/plain"]
