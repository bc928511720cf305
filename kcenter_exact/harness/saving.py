"""Keep a failure as a suite of one vector, so that it can be replayed."""

import os
from itertools import count
from pathlib import Path

from kcenter_exact.vectors import NAME, Entry, Manifest, Plan, Vector, digest, manifest_bytes, save


def save_failure(out: Path, plan: Plan, vector: Vector) -> Path:
    """Return a folder inside `out` that holds the vector: a new one, or one that does already."""
    entry = Entry.of(plan.profile, vector, json=True, text=True)
    files = entry.files
    hashes = {name: digest(content) for name, content in files.items()}
    manifest = manifest_bytes(
        Manifest(plan.generator, plan.seed, plan.profile, [vector.id], [], hashes)
    )
    folder, copies = out / vector.id, count(2)
    while os.path.lexists(folder):
        if all(_holds(folder / name, data) for name, data in {**files, NAME: manifest}.items()):
            return folder
        folder = out / f"{vector.id}-{next(copies)}"
    save(folder, plan, [entry], force=False)
    return folder


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data
