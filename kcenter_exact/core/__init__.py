"""What every other package builds on. Its modules are imported by name.

| Module | Job |
|---|---|
| `rationals`, `columns` | One exact number, and many at once |
| `rooting`, `tree` | From edges to a rooted tree; `Tree` and the points on it |
| `model` | `Instance`, its sites, and its answers `Solution` and `Cover` |
| `files` | Reading within the limits, and writing without loss |
| `display` | Numbers, names and lists made short enough for a sentence |
"""
