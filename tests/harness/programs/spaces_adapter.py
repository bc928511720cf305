"""Every line ends in a space."""


def write(case):
    return f"{case.n} \n" + "".join(f"{u} {v} {length} \n" for u, v, length in case.edges)
