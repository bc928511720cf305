"""Stands for an integer program: it reads a matrix, and its optimum has a rounding error."""

import sys
from itertools import combinations

n, k = map(int, input().split())
rows = [list(map(float, input().split())) for _ in range(n)]
sites = range(n - 1 if "wrong" in sys.argv and k < n else n)
choices = combinations(sites, k)
print(min(max(min(row[site] for site in chosen) for row in rows) for chosen in choices) + 1e-9)
