"""`check_solver`, alone and on a Dask cluster."""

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
    assert "--tolerance 1e-6" in complaint(rounded, count=40)
    check_solver(rounded, count=40, tolerance=1e-12)


def test_an_exception_is_a_crash_with_its_traceback():
    message = complaint(slips.ZeroWeightDivides.solve)
    assert "crash: ZeroDivisionError" in message
    assert "in reach" in message
    assert "--weight-range 1..20" in message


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


def test_a_campaign_runs_on_a_dask_cluster(tmp_path):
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
        found = complaint(slips.RootForgotten.solve, count=20, executor=executor)
    write_suite(tmp_path / "here", count=20)
    assert len({(tmp_path / name / "manifest.json").read_text() for name in ("here", "there")}) == 1
    assert found == complaint(slips.RootForgotten.solve, count=20)
