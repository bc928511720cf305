"""Find the fault in someone else's solver, and the smallest input that shows it.

    process      run a program, whatever it does, and `stopping` ends the runs with us
    functions    call a function in its place
    verdicts     judge the answer
    campaign     do so for many vectors
    shrinking    make the first failure minimal, by `contraction` and smaller numbers
    hints        find the options, if any, under which it would have passed
    reports      tell the outcome, and `saving` keeps the failure

Only the name in `__all__` is public.
"""

from kcenter_exact.harness.functions import check_solver

__all__ = ["check_solver"]
