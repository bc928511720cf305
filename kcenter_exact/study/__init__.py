"""For readers of the paper: its algorithm as printed, its errata and its bounds.

Nothing here is used to solve.
"""
