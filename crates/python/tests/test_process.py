"""Threads, signals, forks, warnings and the command."""

import json
import multiprocessing
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import pram

ROWS = np.arange(400_000).reshape(-1, 2)
COMMAND = Path(sys.executable).with_name("pram")


def solve(_):
    return pram.components(ROWS, kind="interval"), pram.scan(ROWS[:, 0])[-1]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_worker_solves_after_its_parent():
    expected, _ = solve(0)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        for found, total in pool.map_async(solve, range(2)).get(timeout=120):
            assert np.array_equal(found.labels, expected.labels) and total == ROWS[:, 0].sum()


def test_another_thread_runs_during_a_long_count_and_ctrl_c_ends_it():
    """The count would take hours, and only a thread that holds the GIL can send the signal."""
    script = """
import signal, threading, numpy, pram
signal.signal(signal.SIGINT, signal.default_int_handler)
values = numpy.arange(20_000) ^ 1
values = numpy.concatenate([values, 20_000 + numpy.random.default_rng(0).permutation(30_000)])
threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
try:
    pram.count(values, polynomial=True, no_limit=True)
except KeyboardInterrupt:
    print(pram.count([1, 2, 3]).independent_sets)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False, timeout=120)
    assert (done.stdout, done.stderr) == ("8\n", "")


def test_threads_share_the_module():
    found = []
    solving = [
        threading.Thread(target=lambda n=n: found.append(pram.tree(ROWS[:50_000], kind="arc", threads=n).components))
        for n in (1, 2, 3)
    ]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, solving))
    assert found == [50_000] * 3


def test_a_warning_is_pythons_and_blames_the_caller():
    with pytest.warns(UserWarning, match="no_limit=True has no effect") as caught:
        pram.count([1, 2], modulus=7, no_limit=True)
    assert caught[0].filename == __file__


def test_the_command_answers_and_refuses():
    def run(rows):
        arguments = [COMMAND, "tree", "-", "--kind", "interval", "--format", "json"]
        return subprocess.run(arguments, input=rows, capture_output=True, text=True, check=False)

    assert json.loads(run("1,2\n2,3\n5,6\n").stdout)["components"] == 2
    refused = run("2,1\n")
    assert refused.returncode == 2 and "line 1" in refused.stderr


def test_only_numpy_is_imported():
    script = (
        "import sys, pram; pram.tree([1, 2]); assert not {'pandas', 'polars', 'scipy', 'networkx'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
