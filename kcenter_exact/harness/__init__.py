"""Find the fault in someone else's solver, and the smallest input that shows it.

    process      run a program, whatever it does, with its `stack` and its `named_files`
    stopping     end the runs when we are ended
    functions    call a function in its place
    verdicts     judge the answer
    campaign     do so for many vectors
    failures     make the first one minimal, by `shrinking`
    samples      work out a profile from a statement's sample
    probing      work it out from the program itself
    hints        find the options, if any, under which it would have passed, such as `corners`
    reports      tell the outcome, and `saving` keeps the failure

Only the name in `__all__` is public.
"""

from kcenter_exact.harness.functions import check_solver

__all__ = ["check_solver"]
