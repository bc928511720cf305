"""The form of infoarena's Darb: a diameter in vertices. The slip: it searches only from 1."""

import sys


def farthest(around, v, before):
    best = (1, v)
    for other in around[v]:
        if other != before:
            count, end = farthest(around, other, v)
            if count + 1 > best[0]:
                best = (count + 1, end)
    return best


def main():
    sys.setrecursionlimit(10**6)
    with open("darb.in") as source:
        around = [[] for _ in range(int(source.readline()) + 1)]
        for line in source:
            u, v = map(int, line.split())
            around[u].append(v)
            around[v].append(u)
    start = 1 if "wrong" in sys.argv else farthest(around, 1, 0)[1]
    with open("darb.out", "w") as target:
        print(farthest(around, start, 0)[0], file=target)


if __name__ == "__main__":
    main()
