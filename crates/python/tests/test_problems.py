"""The answers, beside SciPy's, NetworkX's and brute force."""

import inspect
import itertools
import math
import typing

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.csgraph import connected_components

import pram

SEEDS = range(5)


def intervals(seed, n=11):
    random = np.random.default_rng(seed)
    starts = random.integers(0, 40, n)
    rows = np.column_stack([starts, starts + random.integers(0, 9, n)])
    graph = nx.empty_graph(n)
    graph.add_edges_from(
        (u, v) for u, v in itertools.combinations(range(n), 2) if rows[[u, v], 0].max() <= rows[[u, v], 1].min()
    )
    return rows, graph


def partition(groups):
    return {frozenset(map(int, group)) for group in groups}


def same_classes(ours, theirs):
    return len(set(zip(ours.tolist(), theirs.tolist()))) == len(set(ours.tolist())) == len(set(theirs.tolist()))


def literals(annotation):
    parts = typing.get_args(annotation)
    return {part for part in parts if isinstance(part, str)}.union(*map(literals, parts))


@pytest.mark.parametrize("problem, settings", sorted(pram._native.problems().items()))
def test_every_problem_and_setting_has_its_function_and_typed_keyword(problem, settings):
    name = problem.replace("-", "_")
    function = getattr(pram, name)
    types = typing.get_type_hints(pram.Options) | typing.get_type_hints(function)
    assert name in pram.__all__ and function.__doc__
    for setting, choices in settings.items():
        assert set(choices) <= literals(types[setting.replace("-", "_")])
    keywords = set(inspect.signature(function).parameters) - {"data", "kind", "options"}
    assert keywords <= {setting.replace("-", "_") for setting in settings}


@pytest.mark.parametrize("seed", SEEDS)
def test_intervals_agree_with_networkx(seed):
    rows, graph = intervals(seed)
    how = {"kind": "interval", "check": True}
    assert partition(pram.components(rows, **how).members) == partition(nx.connected_components(graph))
    for forest in (pram.tree(rows, **how), pram.dfs(rows, **how)):
        assert len(forest.edges) == len(rows) - nx.number_connected_components(graph)
        assert all(graph.has_edge(u, v) and forest.parents[v] == u for u, v in forest.edges.tolist())
    matching = pram.matching(rows, **how)
    assert nx.is_matching(graph, set(map(tuple, matching.edges.tolist())))
    assert matching.size == len(matching.edges) == len(nx.max_weight_matching(graph))
    assert pram.info(rows, **how).edges == graph.number_of_edges()

    coloring, cuts = pram.color(rows, **how), pram.cuts(rows, **how)
    assert coloring.colors == len(coloring.classes) == len(coloring.clique) == max(map(len, nx.find_cliques(graph)))
    assert all(coloring.labels[u] != coloring.labels[v] for u, v in graph.edges)
    assert set(cuts.cut_vertices.tolist()) == set(nx.articulation_points(graph))
    assert partition(cuts.bridges) == partition(nx.bridges(graph))

    sets = [[], *nx.enumerate_all_cliques(nx.complement(graph))]
    counts = pram.count(rows, polynomial=True, **how)
    assert (counts.independent_sets, counts.polynomial) == (len(sets), np.bincount(list(map(len, sets))).tolist())
    assert pram.count(rows, modulus=7, **how).independent_sets == len(sets) % 7
    for weight in (np.arange(len(rows)) % 4 + 1, np.arange(len(rows)) / 4):
        best = max(weight[members].sum() for members in sets)
        found = pram.independent_set(rows, weight=weight, **how)
        assert found.weight == best == weight[found.members].sum()
        assert pram.cover(rows, weight=weight, **how).weight == weight.sum() - best


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil"])
@pytest.mark.parametrize("n, edges", [(1, 0), (50, 60), (60_000, 80_000)])
def test_sparse_matrices_agree_with_scipy(layout, n, edges):
    ends = np.random.default_rng(n).integers(0, n, (2, edges))
    matrix = sparse.coo_array((np.ones(edges), tuple(ends)), shape=(n, n)).asformat(layout)
    assert same_classes(pram.components(matrix).labels, connected_components(matrix, directed=False)[1])
    labels = pram.scc(matrix).labels
    assert same_classes(labels, connected_components(matrix, connection="strong")[1])
    assert (labels[ends[0]] <= labels[ends[1]]).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_graphs_agree_with_networkx(seed):
    graph = nx.relabel_nodes(nx.gnp_random_graph(12, 0.8, seed), lambda node: f"n{node}")
    found = pram.components(graph, complement=True)
    named = {frozenset(found.names[v] for v in members) for members in found.members}
    assert named == set(map(frozenset, nx.connected_components(nx.complement(graph))))
    assert pram.info(graph).chordal == nx.is_chordal(graph)
    digraph = nx.gnp_random_graph(12, 0.1, seed, directed=True)
    flipped = digraph.copy()
    flipped.remove_edges_from(digraph.out_edges(0))
    flipped.add_edges_from(nx.complement(digraph).out_edges(0))
    found = pram.scc(digraph, complemented=[0])
    assert partition(found.members) == partition(nx.strongly_connected_components(flipped))


def test_counts_of_any_size_are_exact():
    counts = pram.count(np.arange(20_000))
    assert counts.independent_sets == 2**20_000 and "20001 bits" in repr(counts)
    assert math.isclose(pram.count(np.arange(20_000), approximate=True).independent_sets / 2**20_000, 1, rel_tol=1e-6)


def test_a_reason_counts_vertices_from_zero():
    found = pram.lcst([(1, 0), (0, 2)], kind="graph")
    assert not found.exists and found.parents is None and found.edges.shape == (0, 2)
    assert "0" in found.reason and "3" not in found.reason


def test_a_file_keeps_its_names_and_groups(tmp_path):
    path = tmp_path / "jobs.csv"
    path.write_text("id,start,end,pay\nx,1,4,2\ny,3,6,5\nz,5,9,2\n")
    found = pram.independent_set(path, kind="interval")
    assert [found.names[v] for v in found.members] == ["x", "z"]
    with pytest.raises(FileNotFoundError):
        pram.tree(tmp_path / "absent.csv")


@pytest.mark.parametrize("dtype", ["i1", "u4", "i4", ">i8", "u8", "f4", "f8"])
@pytest.mark.parametrize("n", [0, 1, 70_000])
def test_primitives_agree_with_numpy(dtype, n):
    values = np.random.default_rng(n).integers(0, 100, 2 * n).astype(dtype)[::2]
    assert np.array_equal(pram.scan(values), np.cumsum(values.astype(np.int64)))
    assert np.array_equal(pram.scan(values, "max"), np.maximum.accumulate(values))
    assert np.array_equal(pram.scan(values, "min", exclusive=True)[1:], np.minimum.accumulate(values)[:-1])
    assert np.array_equal(pram.argsort(values), np.argsort(values, kind="stable"))
    assert np.array_equal(pram.sort(values), np.sort(values))


def test_list_ranking():
    order = np.random.default_rng(0).permutation(70_000)
    successors = np.empty_like(order)
    successors[order] = np.append(order[1:], order[-1])
    assert np.array_equal(pram.rank_lists(successors)[order], np.arange(len(order))[::-1])
    for links, cause in [([1, 0], "cycle"), ([2, 2, 2], "two nodes"), ([0, 2], "row 1"), ([0, -1], "row 1")]:
        with pytest.raises(ValueError, match=cause):
            pram.rank_lists(links)
