"""The form of PACE 2025, a least dominating set. The slip: a center does not serve its parent."""

import sys


def main():
    lines = [line.split() for line in sys.stdin if not line.startswith("c")]
    around = [[] for _ in range(int(lines[0][2]) + 1)]
    for u, v in lines[1:]:
        around[int(u)].append(int(v))
        around[int(v)].append(int(u))
    order, above = [1], {1: 1}
    for v in order:
        for child in around[v]:
            if child not in above:
                above[child] = v
                order.append(child)
    chosen, served = [], set()
    for v in reversed(order):
        if v not in served:
            center = above[v]
            chosen.append(center)
            served.add(center)
            served.update(
                u for u in around[center] if "wrong" not in sys.argv or above[u] == center
            )
    print(len(chosen))
    print(*chosen, sep="\n")


if __name__ == "__main__":
    main()
