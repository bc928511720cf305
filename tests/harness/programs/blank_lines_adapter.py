"""UVa 10308 has cases apart by blank lines. A second copy shows what the first leaves behind."""


def write(case):
    return "\n".join(2 * ["".join(f"{u} {v} {length}\n" for u, v, length in case.edges)])


def read(output, case):
    return output.split()[-1]
