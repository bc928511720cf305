"""BOJ 1167 has n, and then a line `u v length v length ... -1` for each vertex u."""


def write(case):
    lines = {u: [u] for u in range(1, case.n + 1)}
    for u, v, length in case.edges:
        lines[u] += [v, length]
        lines[v] += [u, length]
    return f"{case.n}\n" + "".join(" ".join(map(str, line)) + " -1\n" for line in lines.values())
