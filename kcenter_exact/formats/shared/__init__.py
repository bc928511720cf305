"""The steps that readers have in common, in the order in which a file meets them.

| Module | Job |
|---|---|
| `graphs` | Take a graph with attributes through the steps below |
| `records` | Hold rows as columns; `--where`, and columns that give a status |
| `decimals` | Decimal commas and thousands separators |
| `amounts` | Make exact numbers of a column; `--unit` |
| `joining` | Make a tree of edges, and give it weights; `--component` |
| `names` | Find the vertex that a name stands for |
"""
