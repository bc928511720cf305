"""A right solver, as one might write it from a textbook. It shares no code with the package.

Each step is a method, so that a wrong solver is this one with a single slip.
"""

from bisect import bisect_left
from fractions import Fraction
from itertools import combinations
from math import inf


class Textbook:
    """Bisect the candidate radii, and test each with the bottom-up greedy."""

    on_vertices = False

    @classmethod
    def solve(cls, edges, weights, k, existing):
        return cls(edges, weights, k, existing).answer()

    def __init__(self, edges, weights, k, existing):
        self.weights, self.k, self.existing = weights, k, existing
        self.around = {vertex: [] for vertex in weights}
        for edge in edges:
            self.add_edge(*edge)
        self.demands = [vertex for vertex in weights if self.has_demand(vertex)]
        self.distance = {vertex: self.distances(vertex) for vertex in weights}
        self.old_cost = {vertex: self.cost_at_existing(vertex) for vertex in self.demands}
        self.upwards = self.walk(1)[::-1]

    def answer(self):
        radii = sorted(self.candidates())
        first = bisect_left(radii, True, key=lambda radius: len(self.greedy(radius)) <= self.k)
        radius = radii[min(first, len(radii) - 1)]
        return radius, self.greedy(radius)

    def add_edge(self, u, v, length):
        self.around[u].append((v, length))
        self.around[v].append((u, length))

    def has_demand(self, vertex):
        return self.weights[vertex] > 0

    def walk(self, root):
        """List (vertex, parent, length), parents first."""
        steps = [(root, None, 0)]
        for vertex, parent, _ in steps:
            steps += [(v, vertex, length) for v, length in self.around[vertex] if v != parent]
        return steps

    def distances(self, source):
        distance = {None: 0}
        for vertex, parent, length in self.walk(source):
            distance[vertex] = distance[parent] + length
        return distance

    def cost_at_existing(self, vertex):
        costs = (self.weights[vertex] * self.distance[vertex][old] for old in self.existing)
        return min(costs, default=inf)

    def candidates(self):
        return {0} | self.existing_radii() | self.new_radii()

    def existing_radii(self):
        return set(self.old_cost.values()) - {inf}

    def new_radii(self):
        weights, distance = self.weights, self.distance
        if self.on_vertices:
            return {weights[u] * distance[u][v] for u in self.demands for v in weights}
        pairs = {(weights[u], weights[v], distance[u][v]) for u, v in combinations(self.demands, 2)}
        return {self.balance(*pair) for pair in pairs}

    def balance(self, a, b, distance):
        return Fraction(a * b * distance, a + b)

    def reach(self, radius, vertex):
        return Fraction(radius, self.weights[vertex])

    def serves(self, distance, slack):
        return distance <= slack

    def greedy(self, radius):
        slack, nearest = dict.fromkeys(self.weights, inf), dict.fromkeys(self.weights, inf)
        slack |= {v: self.reach(radius, v) for v in self.demands if self.old_cost[v] > radius}
        centers = []
        for vertex, parent, length in self.upwards:
            waiting = slack[vertex] is not inf and not self.serves(nearest[vertex], slack[vertex])
            if parent is None:
                return centers + self.at_the_root(waiting)
            if waiting and self.serves(length, slack[vertex]):
                slack[parent] = min(slack[parent], slack[vertex] - length)
            elif waiting:
                height = 0 if self.on_vertices else slack[vertex]
                centers.append(self.center(vertex, parent, height))
                nearest[vertex] = -height
            nearest[parent] = min(nearest[parent], nearest[vertex] + length)
        raise AssertionError("the walk ends at the root")

    def at_the_root(self, waiting):
        return [1] if waiting else []

    def center(self, vertex, parent, height):
        return vertex, parent, height


class TextbookOnVertices(Textbook):
    on_vertices = True
