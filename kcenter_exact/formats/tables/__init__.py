"""Tables of edges and of weights, as spreadsheets, scripts and people write them.

The first rows decide the shape. All after that is done a whole column at a time.

| Module | Job |
|---|---|
| `edges`, `weights` | The two readers, each a sequence of the steps below |
| `splitting` | From text to rows of cells |
| `shape`, `headers` | Find the delimiter, the header and the columns that matter |
| `body` | Collect those columns, read their numbers, and drop totals |
| `decimals` | Decimal commas and thousands separators |
| `markers` | Cells that stand for "no parent" or "the outlet" |
"""
