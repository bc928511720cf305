"""Write a suite: all of it or no manifest, and never over a file that is not ours."""

import os
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import closing, suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from kcenter_exact.contest import Profile, profile_or_default
from kcenter_exact.core.files import FilePath, write_new
from kcenter_exact.errors import InputError, Option, printable
from kcenter_exact.formats import dumps
from kcenter_exact.solving import solve
from kcenter_exact.vectors.documents import vector_document
from kcenter_exact.vectors.forgeries import forge
from kcenter_exact.vectors.manifest import (
    NAME,
    Manifest,
    digest,
    manifest_bytes,
    read_manifest,
    with_plain_line_ends,
)
from kcenter_exact.vectors.parallel import in_order
from kcenter_exact.vectors.plan import DEFAULT_COUNT, GENERATOR, Plan, Slot
from kcenter_exact.vectors.reading import summary
from kcenter_exact.vectors.vector import SolvedCase, Vector, text_files

MAX_FOR_ORACLE = 20


class Entry(NamedTuple):
    """The files of one vector, by name."""

    id: str
    valid: bool
    files: dict[str, bytes]

    @classmethod
    def of(cls, profile: Profile, vector: Vector, json: bool, text: bool) -> "Entry":
        files = {f"{vector.id}.json": dumps(vector_document(vector)).encode()} if json else {}
        valid = vector.reason is None
        return cls(
            vector.id, valid, files | (text_files(profile, vector) if text and valid else {})
        )


def write_suite(
    directory: FilePath,
    profile: Profile | None = None,
    *,
    seed: int = 0,
    count: int = DEFAULT_COUNT,
    generator: int = GENERATOR,
    text: bool = False,
    json: bool = True,
    invalid: bool = False,
    force: bool = False,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda activity: None,
) -> str:
    """Write `count` valid vectors and a manifest, and return a one-line summary.

    Args:
        directory: The folder, which is made if need be.
        profile: Which instances to draw, and the form of their text. By default, `Profile()`.
        seed: Chooses the vectors. It is a whole number below 2^256.
        count: The number of valid vectors.
        generator: The generator's version. An earlier one gives the bytes that it always gave.
        text: Add NAME.in and NAME.ans, as the profile's layout and answer say.
        json: Write NAME.json. Without it the text files are all there is.
        invalid: Add a forged certificate for each vector.
        force: Replace an earlier suite, but no other file.
        executor: Shares out the work, and changes no byte.
        progress: Is given lines that say how far the work has come.

    Raises:
        InputError: For bad arguments, or if the folder cannot be written without loss.
    """
    if invalid and not json:
        raise InputError(
            Option("invalid", True), " forges certificates, so it needs the JSON files"
        )
    plan = Plan(seed, profile_or_default(profile), generator)
    if not json and (word := plan.profile.layout.argument):
        raise InputError(f"the inputs do not hold {word}, so the suite needs the JSON files")
    slots = plan.slots(count)
    work = partial(_entries, plan, json, text or not json, invalid)

    def entries(results: Iterable[list[Entry]]) -> Iterable[Entry]:
        for done, result in enumerate(results, 1):
            progress(f"{done:,} of {count:,} vectors")
            yield from result

    with closing(in_order(work, slots, executor)) as results:
        return summary(save(Path(directory), plan, entries(results), force))


def save(folder: Path, plan: Plan, entries: Iterable[Entry], force: bool) -> Manifest:
    """Write the files in a hidden folder, move them into place, and add the manifest."""
    manifest = Manifest(plan.generator, plan.seed, plan.profile, [], [], {})
    try:
        earlier = _earlier_hashes(folder, force)
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".incomplete-", dir=folder) as stage:
            for entry in entries:
                (manifest.valid if entry.valid else manifest.invalid).append(entry.id)
                for name, content in entry.files.items():
                    Path(stage, name).write_bytes(content)
                    manifest.hashes[name] = digest(content)
            _make_room(folder, earlier, manifest.hashes)
            for name in manifest.hashes:
                Path(stage, name).replace(folder / name)
    except OSError as error:
        raise InputError(f"{printable(folder)}: cannot write there: {error.strerror}") from None
    write_new(folder / NAME, manifest_bytes(manifest))
    return manifest


def _entries(plan: Plan, json: bool, text: bool, invalid: bool, slot: Slot) -> list[Entry]:
    vector = plan.vector(slot)
    for part in vector.parts:
        with suppress(InputError):  # the oracle declines numbers of thousands of digits
            if part.case.size <= MAX_FOR_ORACLE and not _oracle_agrees(part):
                raise AssertionError(f"the oracle and the checker disagree on {part.case}")
    twins = [vector, forge(plan.seed, vector)] if invalid else [vector]
    return [Entry.of(plan.profile, twin, json, text) for twin in twins]


def _oracle_agrees(part: SolvedCase) -> bool:
    case, instance, answer = part

    def radius(k: int) -> Fraction:
        return solve(instance, k, method="oracle").radius

    if case.radius is None:
        return radius(case.k) == answer.radius
    count = len(answer.centers)
    could_be_fewer = count > (0 if case.existing else 1)
    return radius(count) <= case.radius and not (
        could_be_fewer and radius(count - 1) <= case.radius
    )


def _earlier_hashes(folder: Path, force: bool) -> dict[str, str]:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{printable(folder)}: it is a file, and not a folder")
    if not os.path.lexists(folder / NAME):
        return {}
    hashes = read_manifest(folder).hashes
    if not force:
        raise InputError(
            f"{printable(folder)}: it holds a suite already; ",
            Option("force", True),
            " replaces it",
        )
    return hashes


def _make_room(folder: Path, earlier: dict[str, str], new: dict[str, str]) -> None:
    """Remove the earlier suite. A file is ours only if its hash says so."""
    ours = []
    for name in earlier | new:
        path = folder / name
        plain = path.is_file() and not path.is_symlink()
        known = (earlier.get(name), new.get(name))
        if plain and digest(with_plain_line_ends(path.read_bytes())) in known:
            ours.append(path)
        elif name in new and os.path.lexists(path):
            raise InputError(
                f"{printable(path)}: it is in the way, and is not a file that we wrote"
            )
    for path in [folder / NAME, *ours] if earlier else ours:
        path.unlink()
