"""`check_solver`, alone and on a Dask cluster."""

from concurrent.futures import Future
from decimal import Decimal
from fractions import Fraction
from itertools import count

import numpy
import pytest

from kcenter_exact import EdgePoint, InputError, Tree, cover, solve
from kcenter_exact.harness import check_solver
from kcenter_exact.vectors import Profile, write_suite
from tests.wrong_solvers import library, slips
from tests.wrong_solvers.textbook import Textbook


def rounded(*instance):
    return float(library(*instance).radius)


def complaint(solver, *arguments, **options):
    with pytest.raises(AssertionError) as failure:
        check_solver(solver, *arguments, **options)
    return str(failure.value)


@pytest.mark.slow
def test_a_failure_comes_with_a_call_that_repeats_it():
    message = complaint(slips.VerticesOnly.solve)
    assert "too large: got 1, expected 1/2" in message
    assert message.endswith("Replay: solve([(1, 2, 1)], {1: 1, 2: 1}, 1, [])")


def test_floats_need_a_tolerance():
    assert "wrong radius" in complaint(rounded, count=40)
    check_solver(rounded, count=40, tolerance=1e-12)


@pytest.mark.slow
def test_an_exception_is_a_crash_with_its_traceback():
    message = complaint(slips.ZeroWeightDivides.solve)
    assert "crash: ZeroDivisionError" in message
    assert "in reach" in message


def test_a_gross_miss_does_not_shrink_into_a_near_one():
    def capped(*instance):
        return min(rounded(*instance), 1e6)

    message = complaint(capped, Profile(weight_range="1..1e9", length_range="1..1e9"), count=10)
    assert "too small" in message
    assert "tolerance" not in message


EDGE = Profile(vertices=2, centers=1, weight_range=1, length_range=1)  # the radius is 1/2


@pytest.mark.parametrize(
    "result",
    [
        Fraction(1, 2),
        "1/2",
        Decimal("0.5"),
        numpy.float32(0.5),
        numpy.array(0.5),
        (0.5, [(1, 2, 0.5)]),
        [0.5, {EdgePoint(2, 1, 0.5)}],
        (0.5, [[numpy.int64(1), 2, "1/2"]]),
        [(1, 2, 0.5)],
    ],
    ids=repr,
)
def test_a_right_result_passes_in_any_shape(result):
    assert check_solver(lambda *instance: result, EDGE, count=1) is None


@pytest.mark.parametrize(
    ("result", "fault"),
    [
        ((0.5, []), "the centers do not achieve the radius"),
        ((0.5, [1]), "the centers do not achieve the radius"),
        ([], "the centers do not achieve the radius"),
        ([1], "the centers do not achieve the radius"),
        (None, "None is not a rational number"),
        (True, "unreadable output"),
        (float("nan"), "'nan' is not a finite number"),
        ((0.5, [1.5]), "a vertex is a whole number"),
        ((0.5, [(1, 2)]), "a center is a vertex or (u, v, offset)"),
    ],
    ids=repr,
)
def test_a_result_is_judged_as_a_value(result, fault):
    assert fault in complaint(lambda *instance: result, EDGE, count=1)


def first_vertices(edges, weights, k, existing):
    return list(weights)[:k]


def test_a_pass_with_a_ratio_tells_how_near_it_came():
    path = Profile(
        sites="vertices", vertices="3..5", centers=1, weight_range=1, length_range="1..9"
    )
    ratios = check_solver(first_vertices, path, ratio=2, count=40)
    assert 0 < ratios.optimal < ratios.answers == 40
    assert 1 < ratios.mean < ratios.worst == 2
    assert str(ratios).endswith("([(1, 2, 1), (2, 3, 1)], {1: 1, 2: 1, 3: 1}, 1, [])")
    assert "allows at most" in complaint(first_vertices, path, ratio=1.9, count=40)
    exact = check_solver(library, ratio=2, count=5)
    assert (exact.optimal, exact.mean, exact.worst) == (5, 1, 1)


def test_a_positive_answer_where_the_optimum_is_0_has_no_ratio():
    ratios = check_solver(lambda *instance: 1, Profile(vertices=1), ratio="any", count=2)
    assert (ratios.optimal, ratios.mean, ratios.worst) == (0, None, None)


def test_a_failure_that_turns_up_while_the_worst_input_is_shrunk_is_a_failure():
    def needs_unequal_lengths(edges, *rest):
        return 2 * library(edges, *rest).radius if len({edge[2] for edge in edges}) > 1 else -1

    wide = Profile(vertices="9..12", centers=1, weight_range=1, length_range="1..1e6")
    message = complaint(needs_unequal_lengths, wide, ratio=2, count=1)
    assert message.startswith("FAILED 1 of 2 vectors (wrong radius, too small: 1)")


def test_a_solver_may_change_its_arguments():
    def destructive(edges, weights, k, existing):
        solution = library(edges, weights, k, existing)
        edges.clear()
        weights.clear()
        return solution

    check_solver(destructive, count=20)


def test_a_cover_with_a_strict_comparison_is_caught_on_a_tie():
    def right(edges, weights, radius, existing):
        return cover(Tree.from_edges(edges, weights), radius, existing, "vertices")

    def strict(edges, weights, radius, existing):
        return len(right(edges, weights, max(0, radius - 1), existing).centers)

    profile = Profile(sites="vertices", radius_range="1..1e12", weight_range="1..1e6")
    check_solver(right, profile, count=30)
    message = complaint(strict, profile, count=30)
    assert "wrong count, too large: got 2, expected 1" in message
    assert message.endswith("Replay: strict([(1, 2, 1)], {1: 1, 2: 1}, 1, [])")


@pytest.mark.slow
def test_listed_sites_are_a_fifth_argument():
    def right(edges, weights, k, existing, sites):
        return solve(Tree.from_edges(edges, weights), k, existing, sites)

    def unlisted(edges, weights, k, existing, sites):
        return right(edges, weights, k, existing, "vertices")

    check_solver(right, Profile(sites="listed", first_vertex=0), count=30)
    assert "not-a-site" in complaint(
        unlisted, Profile(sites="listed", weight_range=1, length_range=0)
    )


def test_an_interrupt_while_shrinking_carries_the_best_so_far():
    failures = count()

    def impatient(edges, weights, k, existing):
        if next(failures) == 2:
            raise KeyboardInterrupt
        return -1

    with pytest.raises(KeyboardInterrupt) as interrupt:
        check_solver(impatient, Profile(vertices="9..30"), count=1)
    assert "shrunk until interrupted" in interrupt.value.__notes__[0]


def test_a_list_is_a_program():
    check_solver(["echo", "0"], Profile(vertices=1), count=2)
    assert "too small" in complaint(["echo", "0"], count=20)


@pytest.mark.parametrize(
    "arguments", [("echo 0",), ([],), ([1],), (["./missing"],), (library, {"vertices": 3})]
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        check_solver(*arguments)


@pytest.mark.slow
def test_a_campaign_runs_on_a_dask_cluster(tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        local_directory=tmp_path,
    )
    with cluster, distributed.Client(cluster) as client:
        executor = client.get_executor(pure=False)
        write_suite(tmp_path / "there", count=20, executor=executor)
        check_solver(Textbook.solve, count=20, executor=executor)
        check_solver(["echo", "0"], Profile(vertices=1), count=2, executor=executor)
        with monkeypatch.context() as patch:  # Dask logs tracebacks if a cancelled task ends
            patch.setattr(
                Future, "cancel", lambda future: future.done() or pytest.fail("cancelled")
            )
            found = complaint(slips.RootForgotten.solve, count=20, executor=executor)
    write_suite(tmp_path / "here", count=20)
    assert len({(tmp_path / name / "manifest.json").read_text() for name in ("here", "there")}) == 1
    assert found == complaint(slips.RootForgotten.solve, count=20)
