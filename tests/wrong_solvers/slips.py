"""The textbook solver with one slip each. All but the last give the radius alone."""

from fractions import Fraction

from tests.wrong_solvers.textbook import Textbook


class RadiusOnly(Textbook):
    """Without centers a fault is harder to see."""

    def answer(self):
        return super().answer()[0]


class FloatsAtTies(RadiusOnly):
    def reach(self, radius, vertex):
        return float(radius) / self.weights[vertex]


class Epsilon(FloatsAtTies):
    def serves(self, distance, slack):
        return distance <= slack + 1e-9 * (1 + slack)


class CandidatesKeyedByDouble(RadiusOnly):
    def candidates(self):
        return {float(radius): radius for radius in sorted(super().candidates())}.values()


class Overflow32(RadiusOnly):
    bits = 32

    def balance(self, a, b, distance):
        half = 2 ** (self.bits - 1)
        return Fraction((a * b * distance + half) % (2 * half) - half, a + b)


class Overflow64(Overflow32):
    bits = 64


class LowBound(RadiusOnly):
    def candidates(self):
        longest = max(length for _, _, length in self.upwards)
        return {r for r in super().candidates() if r <= max(self.weights.values()) * longest}


class WeightsIgnored(RadiusOnly):
    def __init__(self, edges, weights, k, existing):
        super().__init__(edges, dict.fromkeys(weights, 1), k, existing)


class VerticesOnly(RadiusOnly):
    on_vertices = True


class Strict(RadiusOnly):
    def serves(self, distance, slack):
        return distance < slack


class RootForgotten(RadiusOnly):
    def at_the_root(self, waiting):
        return []


class ExistingDropped(RadiusOnly):
    def __init__(self, edges, weights, k, existing):
        super().__init__(edges, weights, k, existing[:-1] or existing)


class ExistingRadiiMissed(RadiusOnly):
    def existing_radii(self):
        return set()


class AtLeastOneCenter(RadiusOnly):
    def __init__(self, edges, weights, k, existing):
        super().__init__(edges, weights, max(k, 1), existing)


class ZeroWeightDivides(RadiusOnly):
    def has_demand(self, vertex):
        return True


class ZeroWeightIsOne(RadiusOnly):
    def __init__(self, edges, weights, k, existing):
        super().__init__(edges, {v: weight or 1 for v, weight in weights.items()}, k, existing)


class ZeroLengthIsNoEdge(RadiusOnly):
    def add_edge(self, u, v, length):
        if length:
            super().add_edge(u, v, length)


class RadiusZeroMissed(RadiusOnly):
    def candidates(self):
        return self.new_radii() or {0}


class ParentsFirst(RadiusOnly):
    def __init__(self, edges, weights, k, existing):
        super().__init__(edges, weights, k, existing)
        self.upwards = [*((v, u, length) for u, v, length in reversed(edges)), (1, None, 0)]


class OffsetFromWrongEnd(Textbook):
    def center(self, vertex, parent, height):
        return parent, vertex, height
