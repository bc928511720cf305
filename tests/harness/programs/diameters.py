"""The diameter of a tree, in three forms that need an adapter: diameters.py FORM [wrong]"""

import sys
from collections import defaultdict

form, is_wrong, text = sys.argv[1], "wrong" in sys.argv, sys.stdin.read()
around = defaultdict(dict)


def farthest(vertex, parent=None):
    below = ((farthest(v, vertex), step) for v, step in around[vertex].items() if v != parent)
    return max([(0, vertex), *((length + step, end) for (length, end), step in below)])


def diameter(sweeps=2):
    end = 1
    for _ in range(sweeps):
        length, end = farthest(end)
    return length


if form == "adjacency":
    for line in text.splitlines()[1:]:
        u, *rest, _ = map(int, line.split())
        around[u] = dict(zip(rest[::2], rest[1::2], strict=True))
    print(diameter(sweeps=1 if is_wrong else 2))
elif form == "blank_lines":
    best = 0
    for block in text.split("\n\n"):
        around.clear()
        for line in block.splitlines():
            u, v, length = map(int, line.split())
            around[u][v] = around[v][u] = length
        best = diameter() + (best if is_wrong else 0)
        print(best)
else:
    for line in text.splitlines()[1:]:
        u, v, length, nothing = line.split(" ")
        around[int(u)][int(v)] = around[int(v)][int(u)] = int(length[0] if is_wrong else length)
    print(diameter())
