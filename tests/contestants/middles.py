"""The form of Timus 1056: every best center. The slip: of two, it prints only the first."""

import sys


def main():
    n = int(input())
    around = [set() for _ in range(n + 1)]
    for child in range(2, n + 1):
        parent = int(input())
        around[child].add(parent)
        around[parent].add(child)
    left = set(range(1, n + 1))
    while len(left) > 2:
        leaves = [v for v in left if len(around[v] & left) == 1]
        left -= set(leaves)
    print(*sorted(left)[: 1 if "wrong" in sys.argv else 2])


if __name__ == "__main__":
    main()
