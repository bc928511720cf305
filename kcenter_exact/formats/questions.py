"""Combine the question in a file (k, existing centers, sites) with the one that the user asks."""

import csv
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from kcenter_exact.errors import InputError, quote
from kcenter_exact.formats.settings import at
from kcenter_exact.model import Instance
from kcenter_exact.tree import EdgePoint, Point, Tree


def ask(
    instance: Instance, k: int | None, existing: Iterable[Point], sites: str | None
) -> Instance:
    """Let `k` and `sites` replace the instance's own, and add the `existing` centers to its own."""
    k, sites = instance.k if k is None else k, instance.sites if sites is None else sites
    asked = Instance(instance.tree, k, existing, sites)
    return replace(asked, existing=instance.existing + asked.existing)


def unknown_vertex(tree: Tree, name: str) -> InputError:
    """Return the error for a name that the tree lacks, with the names that may have been meant."""
    wanted = _loosely(name)
    similar = (vertex for vertex in tree.vertices if _loosely(str(vertex)) == wanted)
    meant = " or ".join(map(quote, islice(similar, 5)))
    return InputError(f"unknown vertex {quote(name)}" + (meant and f" (is it {meant}?)"))


def _loosely(name: str) -> str:
    return name.partition("@")[0].replace("_", " ").strip().casefold()


def parse_point(tree: Tree, text: str) -> Point:
    """Read the name of a vertex, or else U,V,OFFSET as a row of CSV."""
    with suppress(InputError):
        tree.index(text)
        return text
    if "," not in text:
        raise unknown_vertex(tree, text)
    with at(f"{quote(text)} is neither a vertex nor U,V,OFFSET"):
        parts = split_commas(text)
        if len(parts) != 3:
            raise InputError("repeat the option for each center")
        point = EdgePoint(*parts)
        tree.locate(point)
    return point


def split_commas(text: str) -> list[str]:
    """Split an option's value as a row of CSV, so that a part in double quotes may hold a comma."""
    try:
        return [part.strip() for part in next(csv.reader([text], skipinitialspace=True))]
    except csv.Error:
        raise InputError(f"cannot split {quote(text)} at its commas") from None
