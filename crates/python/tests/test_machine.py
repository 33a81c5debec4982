"""Algorithms in Python, held to the figures that docs/machine.md gives for the same ones in Rust."""

import operator

import pytest

import pram


def numbers(n, draws):
    return draws.numbers(n, 1000)


def test_a_conflict_names_its_place():
    def spread(m):
        x = m.input("x", [7])
        with m.phase("spread"):
            return m.pardo("copies", 4, lambda _: x[0])

    run = pram.simulate(spread)
    assert str(run.conflicts[0]) == 'in step 1, in phase "spread", processors 0 and 1 both read x[0], which needs CREW'
    assert (run.answer, run.weakest_model, run.work, run.depth) == ([7] * 4, "CREW", 8, 2)
    assert "The weakest model that works is CREW." in str(run)
    assert "lambda _: x[0]" in run.trace.html
    assert pram.simulate(spread, model="CREW").conflicts == []


def test_calls_side_by_side_share_their_depth_and_their_phase():
    def total(m, x):
        with m.phase("sum"):
            if len(x) == 1:
                return m.get(x, 0)
            return sum(m.join(lambda: total(m, x[: len(x) // 2]), lambda: total(m, x[len(x) // 2 :])))

    run = pram.simulate(lambda m: total(m, m.input("x", [1] * 1024)), trace=False)
    assert (run.answer, run.depth, run.conflict_count, list(run.phases)) == (1024, 11, 0, ["sum"])


def test_calls_conflict():
    def product(m):
        a, b = m.input("a", [1, 2, 3, 4]), m.input("b", [5, 6, 7, 8])

        def entry(at):
            return m.reduce("entry", 2, lambda k: a[at // 2 * 2 + k] * b[k * 2 + at % 2], operator.add, 0)

        return m.pardo_calls("product", 4, entry)

    run = pram.simulate(product)
    assert run.answer == [19, 22, 43, 50] and "calls 0 and 1, side by side, both read a[0]" in str(run.conflicts[0])


def test_writes_follow_reads_and_parts_are_the_arrays():
    def shift(m):
        x, moved = m.input("x", [5, 6, 7]), m.input("moved", [False] * 4)
        tail = moved[2:]

        def step(i):
            x[i + 1] = x[i]
            tail[i] = not tail[i]

        m.update([x, tail], 2, step)
        return x, moved

    assert pram.simulate(shift).answer == ([5, 5, 6], [False, False, True, True])


def test_lockstep():
    def sums(m):
        x = m.input("x", [3, 1, 4])
        m.pardo("sums", 2, lambda i: x[i] + x[i + 1])

    assert [pram.simulate(sums, lockstep=rule).weakest_model for rule in (False, True)] == ["CREW", "EREW"]


def test_primitives():
    def all_of_them(m):
        x, y = m.input("x", [2, 0, 2, 1]), m.input("y", [1, 3])
        m.show(x, "matrix", columns=2)
        return [
            m.scan("scan", 4, lambda i: str(x[i]), operator.add, "", exclusive=True),
            m.compact("even", 4, lambda i: i if x[i] % 2 == 0 else None),
            m.sort("down", 4, lambda i: (x[i], i), key=lambda pair: -pair[0]),
            m.merge("both", x[1:3], y),
            m.flatten("flat", [y, x[3:]]),
            m.expand("runs", 2, lambda i: (y[i], 10 * i), operator.add),
            m.select("second", 4, 1, lambda i: x[i]),
            m.histogram("count", 3, 4, lambda i: x[i]),
            m.claim("first", 4, 4, lambda i: x[i]),
            m.calls(2, lambda i: m.get(y, i)),
        ]

    assert pram.simulate(all_of_them).answer == [
        (["", "2", "20", "202"], "2021"),
        [0, 1, 2],
        [(2, 0), (2, 2), (1, 3), (0, 1)],
        [0, 1, 2, 3],
        [1, 3, 1],
        [0, 10, 11, 12],
        1,
        [1, 1, 2],
        [1, 3, 0, None],
        [1, 3],
    ]


def swallowing(m, x):
    try:
        m.pardo("y", 1, lambda i: 1 / 0)
    except ZeroDivisionError:
        pass


@pytest.mark.parametrize(
    "misuse, error, message",
    [
        (lambda m, x: m.calls(2, lambda _: m.pardo("y", 1, lambda i: 1 / 0)), ZeroDivisionError, "division"),
        (lambda m, x: m.pardo("y", 3, lambda i: x[i]), IndexError, "x has 2 cells, so there is no cell 2"),
        (lambda m, x: m.pardo("y", 2, lambda i: x[i - 1]), IndexError, "no cell -1"),
        (lambda m, x: m.claim("y", 1, 1, lambda i: 5), IndexError, "1 cells"),
        (lambda m, x: x[0], RuntimeError, "only a processor"),
        (lambda m, x: m.reduce("y", 2, int, lambda a, b: x[0], 0), RuntimeError, "only a processor"),
        (lambda m, x: m.pardo("y", 1, lambda i: m.get(x, 0)), RuntimeError, "no step can start"),
        (lambda m, x: m.pardo("y", 1, lambda i: x.__setitem__(0, 1)), RuntimeError, "no target"),
        (lambda m, x: m.update([x, x], 1, int), ValueError, "target twice"),
        (lambda m, x: m.update(x[1:], 1, lambda i: x[0]), ValueError, "reads only that part"),
        (lambda m, x: m.show(x, "matrix"), ValueError, "structure"),
        (swallowing, RuntimeError, "after a step had failed"),
    ],
)
def test_a_misuse_is_an_exception_and_prints_nothing(misuse, error, message, capfd):
    with pytest.raises(error, match=message):
        pram.simulate(lambda m: misuse(m, m.input("x", [1, 2])))
    assert capfd.readouterr().err == ""


def test_a_machine_ends_with_its_run():
    with pytest.raises(RuntimeError, match="no step can start"):
        pram.simulate(lambda m: m).answer.input("x", [1])


def captured(m, items):
    m.input("x", items)
    return m.pardo("y", len(items), lambda i: items[i] + items[0])


def subtracting(m, items):
    x = m.input("x", items)
    return m.reduce("y", len(x), lambda i: x[i], operator.sub, 0)


def waiting_for_the_lowest(m, items):
    x, first = m.input("x", items), m.input("first", [None])
    while m.get(first, 0) != 0:
        m.update(first, 64, lambda i: first.__setitem__(0, i))
    return m.get(x, 0)


@pytest.mark.parametrize(
    "algorithm, reference, mistake",
    [
        (captured, lambda items: [item + items[0] for item in items], "captured data"),
        (subtracting, sum, "not associative"),
        (subtracting, sum, "wrong answer"),
        (waiting_for_the_lowest, lambda items: items[0], "relies on the lowest writer"),
    ],
)
def test_the_audit_finds_a_mistake_at_its_line(algorithm, reference, mistake):
    report = pram.audit(algorithm, reference, numbers, sizes=[4, 8])
    assert mistake in report.mistakes and not report.passes and "test_machine.py:" in str(report)
