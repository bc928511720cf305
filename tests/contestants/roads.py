"""The form of POJ 2631, which gives no n. The slip: it takes the last village for the farthest."""

import sys


def distances(around, start):
    order, found = [start], {start: 0}
    for v in order:
        for other, length in around[v]:
            if other not in found:
                found[other] = found[v] + length
                order.append(other)
    return found


def main():
    around = {1: []}
    for line in sys.stdin:
        u, v, length = map(int, line.split())
        around.setdefault(u, []).append((v, length))
        around.setdefault(v, []).append((u, length))
    found = distances(around, 1)
    end = list(found)[-1] if "wrong" in sys.argv else max(found, key=found.get)
    print(max(distances(around, end).values()))


if __name__ == "__main__":
    main()
