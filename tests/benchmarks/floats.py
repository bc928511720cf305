"""What people write instead: bisection in floats over a tight greedy."""

from math import inf


class FloatSolver:
    """All preparation happens here, outside the timed part."""

    def __init__(self, tree, sites):
        self.anywhere = sites == "anywhere"
        self.inverse_weights = [1 / weight for weight in tree.weights]
        self.vertices = list(range(len(tree)))[:0:-1]
        self.parents = tree.parents[:0:-1]
        self.lengths = [float(length) for length in tree.lengths[:0:-1]]
        depth = [0]
        for parent, length in zip(tree.parents[1:], tree.lengths[1:], strict=True):
            depth.append(depth[parent] + length)
        self.upper_bound = float(max(d * w for d, w in zip(depth, tree.weights, strict=True)))

    def is_feasible(self, radius, k):
        slack = [radius * inverse for inverse in self.inverse_weights]
        nearest = [inf] * len(slack)
        anywhere = self.anywhere
        for vertex, parent, edge in zip(self.vertices, self.parents, self.lengths, strict=True):
            left, away = slack[vertex], nearest[vertex]
            if away <= left:
                away += edge
                if away < nearest[parent]:
                    nearest[parent] = away
            elif edge <= left:
                left -= edge
                if left < slack[parent]:
                    slack[parent] = left
            else:
                if not k:
                    return False
                k -= 1
                away = edge - left if anywhere else edge
                if away < nearest[parent]:
                    nearest[parent] = away
        return k > 0 or nearest[0] <= slack[0]

    def bisect(self, k):
        low, high = 0.0, self.upper_bound
        for _ in range(50):
            middle = (low + high) / 2
            if self.is_feasible(middle, k):
                high = middle
            else:
                low = middle
        return high
