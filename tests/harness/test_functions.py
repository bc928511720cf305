"""`check_solver`, alone and on a Dask cluster."""

from concurrent.futures import Future

import pytest

from kcenter_exact import InputError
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


def test_a_failure_comes_with_a_call_that_repeats_it():
    message = complaint(slips.VerticesOnly.solve)
    assert "too large: got 1, expected 1/2" in message
    assert message.endswith("Replay: solve([(1, 2, 1)], {1: 1, 2: 1}, 1, [])")


def test_floats_need_a_tolerance():
    assert "use tolerance=1e-6" in complaint(rounded, count=40)
    check_solver(rounded, count=40, tolerance=1e-12)


def test_an_exception_is_a_crash_with_its_traceback():
    message = complaint(slips.ZeroWeightDivides.solve)
    assert "crash: ZeroDivisionError" in message
    assert "in reach" in message
    assert "use Profile(weight_range='1..20')" in message


def test_a_gross_miss_does_not_shrink_into_a_near_one():
    def capped(*instance):
        return min(rounded(*instance), 1e6)

    message = complaint(capped, Profile(weight_range="1..1e9", length_range="1..1e9"), count=10)
    assert "too small" in message
    assert "Hint" not in message


def test_a_hint_is_given_only_if_the_program_passes_without_the_feature():
    def needs_an_edge(edges, *rest):
        return library(edges, *rest) if edges else None

    assert "lone vertex, use Profile(vertices='2..30')" in complaint(needs_an_edge, count=40)
    assert "Hint" not in complaint(lambda *instance: None, count=40)
    assert "Hint" not in complaint(lambda *instance: None, Profile(weight_range="0..0"), count=40)


def test_vertex_sites_are_suggested_unless_they_fit_by_chance():
    def rounded_up(*instance):
        return -(-library(*instance).radius // 1)

    assert "use Profile(sites='vertices')" in complaint(slips.VerticesOnly.solve, count=40)
    by_chance = complaint(rounded_up, count=40)
    assert "got 1, expected 1/2" in by_chance
    assert "Hint" not in by_chance


def test_returning_nothing_is_unreadable():
    assert "unreadable output: line 1: 'None'" in complaint(lambda *instance: None)


def test_a_solver_may_change_its_arguments():
    def destructive(edges, weights, k, existing):
        solution = library(edges, weights, k, existing)
        edges.clear()
        weights.clear()
        return solution

    check_solver(destructive, count=20)


def test_a_list_is_a_program():
    check_solver(["echo", "0"], Profile(vertices=1), count=2)
    assert "too small" in complaint(["echo", "0"], count=20)


@pytest.mark.parametrize(
    "arguments", [("echo 0",), ([],), ([1],), (["./missing"],), (library, {"vertices": 3})]
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        check_solver(*arguments)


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
