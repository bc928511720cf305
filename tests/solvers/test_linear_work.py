"""The work that the paper's solver really does, counted without its meter.

The meter is charged by hand, so it cannot see a pass that has become quadratic. These tests count
the lines that run, and the comparisons and hashes of vertices, which is where a built-in such as
`in` spends its time. Neither count sees a list that is only copied.
"""

import builtins
import sys
from collections import Counter
from collections.abc import Sequence

import pytest

from kcenter_exact import Instance
from kcenter_exact.solvers import linear, search
from kcenter_exact.solvers.problem import Problem
from tests.benchmarks.shapes import make_tree

SOLVERS = "kcenter_exact.solvers."
WORK = Counter()


def counted(operation):
    def method(*operands):
        WORK["comparisons and hashes"] += 1
        return operation(*operands)

    return method


class Vertex(int):
    __eq__, __ne__, __hash__ = map(counted, (int.__eq__, int.__ne__, int.__hash__))
    __lt__, __le__, __gt__, __ge__ = map(counted, (int.__lt__, int.__le__, int.__gt__, int.__ge__))


class VertexRange(Sequence):
    """A `range` of counted vertices."""

    def __init__(self, *limits):
        self.plain = range(*limits)
        self.start = self.plain.start

    def __len__(self):
        return len(self.plain)

    def __getitem__(self, index):
        return Vertex(self.plain[index])

    def __contains__(self, vertex):
        return int(vertex) in self.plain


def enumerate_vertices(values):
    return ((Vertex(index), value) for index, value in builtins.enumerate(values))


def count_lines(frame, event, _):
    WORK["lines"] += event == "line"
    return count_lines if frame.f_globals.get("__name__", "").startswith(SOLVERS) else None


def uncounted_base_case(problem):
    """Its size does not grow with n, and its generous charge would flatter the smaller tree."""
    before, radius = WORK.copy(), search.optimal_radius(problem)
    WORK.subtract(WORK - before)
    return radius


@pytest.fixture
def work_of(monkeypatch):
    """Every vertex number comes from `range` or `enumerate`, so those hand out counted ones."""
    for name, module in list(sys.modules.items()):
        if name.startswith(SOLVERS):
            monkeypatch.setattr(module, "range", VertexRange, raising=False)
            monkeypatch.setattr(module, "enumerate", enumerate_vertices, raising=False)
    monkeypatch.setattr(linear.algorithm, "base_case", uncounted_base_case)

    def measure(instance):
        problem, tracer = Problem.of(instance), sys.gettrace()
        WORK.clear()
        sys.settrace(count_lines)
        try:
            steps = linear.run(problem).steps
        finally:
            sys.settrace(tracer)
        assert len(+WORK) == 2
        return dict(WORK), steps

    return measure


def test_eight_times_the_path_takes_about_eight_times_the_work(work_of):
    """With one center on a path no early tie cuts a run short, so whole runs can be compared."""
    (small, _), (large, _) = (work_of(Instance(make_tree("path", n), 1)) for n in (60, 480))
    for kind in small:
        assert 6 * small[kind] < large[kind] < 10 * small[kind], kind


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "k", "existing"), [("random", 2, [20, 50]), ("star", 3, []), ("deep", 2, [])]
)
def test_a_step_stands_for_no_more_work_on_a_tree_eight_times_as_large(work_of, shape, k, existing):
    """A tie can end a run in any round, so here the work is set against the steps charged."""
    (small, few), (large, many) = (
        work_of(Instance(make_tree(shape, n), k, existing)) for n in (60, 480)
    )
    for kind in small:
        assert 4 * large[kind] * few < 5 * small[kind] * many, kind
