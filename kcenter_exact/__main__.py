"""`python -m kcenter_exact` is the `kcenter` command."""

from kcenter_exact.cli import main

if __name__ == "__main__":
    main(prog_name="kcenter")
