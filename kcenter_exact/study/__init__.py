"""For readers of the paper. Nothing here is used to solve.

Each part is imported by its own name, so that SymPy is loaded only with `bounds`.

| Part | Subject |
|---|---|
| `as_printed` | The algorithm exactly as the paper prints it |
| `errata` | Where the printed text goes wrong, each place with an instance |
| `bounds` | The recurrences for the running time |
| `explain` | What `kcenter explain` says about a run |
"""
