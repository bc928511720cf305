"""Tables of edges, weights and sites, as spreadsheets, scripts and people write them.

The first rows decide the shape. All after that is done a whole column at a time.

| Module | Job |
|---|---|
| `edges`, `weights`, `lists` | The three readers, each a sequence of the steps below |
| `splitting`, `xlsx` | From text, or from a workbook, to rows of cells |
| `shape` | Find the delimiter, the header and the columns that matter |
| `headers`, `vertex_columns` | What a column's title says of it, and what its cells do |
| `body` | Collect those columns, and read their numbers |
| `totals` | Rows that add up the others |
| `markers` | Cells that stand for "no parent" or "the outlet" |
| `assignments` | The one table that is written, by `--assign` |
"""
