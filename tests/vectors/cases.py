"""What the tests of generating, judging and shrinking share. It is plain, and slow."""

from collections import Counter

from kcenter_exact.vectors import Plan


def vectors(profile, count, seed=0):
    plan = Plan(seed, profile)
    return [plan.vector(slot) for slot in plan.slots(count)]


def assert_within(profile, case):
    """Hold a case to a profile, without the package's own `admits`."""
    n, k, everyone = case.size, case.k, range(1, case.size + 1)
    degree = Counter(v for edge in case.edges for v in edge[:2])
    leaves = tuple(v for v in everyone if degree[v] < 2)
    demands = tuple(v for v in everyone if case.weights[v - 1])
    may_weigh = leaves if profile.demands == "leaves" else everyone
    assert set(demands) <= set(may_weigh)
    assert len(case.edges) == n - 1
    assert len(set(case.existing)) == len(case.existing)
    assert k or case.existing or profile.radius_range
    if profile.sites == "listed":
        assert set() < set(case.sites) <= set(everyone)
    else:
        implied = {"leaves": leaves, "demands": demands}
        assert case.sites == implied.get(profile.sites, profile.sites)
    if "child" in profile.layout:
        assert sorted(case.vs) == list(everyone)[1:]
    elif "parent" in profile.layout:
        assert all(u < v == child for child, (u, v, _) in enumerate(case.edges, 2))
    for values, (low, high) in [
        ([n], profile.vertices),
        ([case.radius], profile.radius_range) if profile.radius_range else ([k], profile.centers),
        ([len(case.existing)], profile.existing_count),
        ([case.weights[v - 1] for v in may_weigh], profile.weight_range),
        ([length for _, _, length in case.edges], profile.length_range),
    ]:
        assert all(low <= value <= high for value in values)
    names = {"n": n, "k": k, "r": case.radius, "demands": len(demands), "leaves": len(leaves)}
    assert all(eval(str(requirement), names) for requirement in profile.require)


def distances(case):
    """Return the distances by pairs of vertices, after Floyd and Warshall."""
    everyone = range(1, case.size + 1)
    far = {(u, v): sum(case.lengths) * (u != v) for u in everyone for v in everyone}
    for u, v, length in case.edges:
        far[u, v] = far[v, u] = length
    for via in everyone:
        far = {(u, v): min(old, far[u, via] + far[via, v]) for (u, v), old in far.items()}
    return far


def radius_of(case, centers):
    """Return the radius that these vertices achieve, together with the existing centers."""
    far, centers = distances(case), [*centers, *case.existing]
    return max(w * min(far[v, c] for c in centers) for v, w in enumerate(case.weights, 1))
