"""Keep a failure as a suite of one vector, so that it can be replayed."""

import os
from itertools import count
from pathlib import Path

from kcenter_exact.harness.campaign import Campaign
from kcenter_exact.vectors.manifest import NAME, Manifest, digest, manifest_bytes
from kcenter_exact.vectors.vector import Vector, vector_files
from kcenter_exact.vectors.writing import Entry, save


def save_failure(out: Path, campaign: Campaign, vector: Vector) -> Path:
    """Return a folder inside `out` that holds the vector: a new one, or one that does already."""
    files = vector_files(vector, text=True)
    hashes = {name: digest(content) for name, content in files.items()}
    manifest = manifest_bytes(Manifest(campaign.seed, campaign.profile, [vector.id], [], hashes))
    folder, copies = out / vector.id, count(2)
    while os.path.lexists(folder):
        if all(_holds(folder / name, data) for name, data in {**files, NAME: manifest}.items()):
            return folder
        folder = out / f"{vector.id}-{next(copies)}"
    save(folder, campaign.seed, campaign.profile, [Entry(vector.id, True, files)], force=False)
    return folder


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.read_bytes() == data
