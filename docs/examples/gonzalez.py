"""Gonzalez's 2-approximation on a graph in OR-Library's pmed format: python gonzalez.py FILE"""

import sys
from itertools import product

with open(sys.argv[1]) as file:
    (n, m, k), *edges = ([int(word) for word in line.split()] for line in file)
print(f"read {n} vertices and {m} edges")

vertices = range(1, n + 1)
distance = {(u, v): 0 if u == v else float("inf") for u, v in product(vertices, repeat=2)}
for u, v, length in edges:
    distance[u, v] = distance[v, u] = length
for middle, u, v in product(vertices, repeat=3):
    distance[u, v] = min(distance[u, v], distance[u, middle] + distance[middle, v])

gap, farthest = dict.fromkeys(vertices, float("inf")), 1
for _ in range(k):
    print("adding center", farthest)
    gap = {v: min(gap[v], distance[farthest, v]) for v in vertices}
    farthest = max(vertices, key=gap.get)
print("size:", gap[farthest])
