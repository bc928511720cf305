"""Read a saved suite, trusting nothing in it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from kcenter_exact.checker import CertificateError
from kcenter_exact.contest import (
    ALL_CENTERS,
    Answer,
    Printed,
    Profile,
    answer_file_form,
    optimal_sites,
    read_cases,
    read_output,
)
from kcenter_exact.core.display import counted
from kcenter_exact.core.files import FilePath, read_bytes
from kcenter_exact.core.model import Cover, Instance, Solution
from kcenter_exact.core.tree import EdgePoint
from kcenter_exact.errors import InputError, at, printable
from kcenter_exact.vectors.documents import read_vector
from kcenter_exact.vectors.fitting import admits
from kcenter_exact.vectors.manifest import Manifest, digest, read_manifest, with_plain_line_ends
from kcenter_exact.vectors.vector import SolvedCase, Vector, certified, objection, text_files


class Saved(NamedTuple):
    """What a manifest says about one vector."""

    folder: Path
    id: str
    valid: bool
    hashes: dict[str, str]


class SavedCase(NamedTuple):
    """One case in the file of this name, on the vertices 1 to n, and whether it holds."""

    name: str
    instance: Instance
    answer: Solution | Cover
    valid: bool


def verify_suite(directory: FilePath) -> str:
    """Check every hash and certificate of the suite in `directory`, and return a summary.

    Valid vectors must pass the checker, and invalid ones must fail it for the reason they name.
    Raises `CertificateError` if not, or if a hash is wrong, and `InputError` if the folder is no
    complete suite.
    """
    folder, converted = Path(directory), list[str]()
    manifest = read_manifest(folder)
    for saved in saved_vectors(folder, manifest):
        load(manifest.profile, saved, converted)
    others = sum(path.name not in manifest.hashes for path in folder.iterdir()) - 1
    aside = f" ({counted(others, 'unlisted file')} not checked)" if others else ""
    if converted:
        aside += f" ({counted(len(converted), 'file')} with line ends converted to CRLF, as by git)"
    return f"{summary(manifest)}; every hash and certificate is as the manifest says{aside}"


def saved_cases(folder: Path) -> Iterator[SavedCase]:
    """Yield every case of a suite. Raises like `verify_suite`."""
    manifest = read_manifest(folder)
    for saved in saved_vectors(folder, manifest):
        name = max(saved.hashes)  # the JSON, or else the input
        for _, instance, answer in load(manifest.profile, saved).parts:
            yield SavedCase(name, instance, answer, saved.valid)


def summary(manifest: Manifest) -> str:
    valid, invalid = len(manifest.valid), len(manifest.invalid)
    forged = f" and {invalid:,} invalid" if invalid else ""
    return f"{valid:,} valid{forged} vector{'s' if valid + invalid > 1 else ''}"


def saved_vectors(folder: Path, manifest: Manifest) -> list[Saved]:
    hashes: dict[str, dict[str, str]] = {name: {} for name in [*manifest.valid, *manifest.invalid]}
    for name, expected in manifest.hashes.items():
        if not (folder / name).is_file():
            raise InputError(f"{printable(folder)}: no complete suite: {name} is missing")
        hashes[name.partition(".")[0]][name] = expected
    valid = set(manifest.valid)
    return [Saved(folder, name, name in valid, files) for name, files in hashes.items()]


def load(profile: Profile, saved: Saved, converted: list[str] | None = None) -> Vector:
    """Read one vector and check all that is claimed about it. Raises like `verify_suite`.

    The files whose line ends were converted are added to `converted`.
    """
    noted = [] if converted is None else converted
    files = {name: _read(saved.folder / name, sha, noted) for name, sha in saved.hashes.items()}
    path = saved.folder / f"{saved.id}.json"
    if path.name in files:
        vector = _from_json(profile, saved, path, files.pop(path.name))
    else:
        path = path.with_suffix(".in")
        vector = _from_text(profile, path, files[path.name], files.pop(f"{saved.id}.ans"))
    texts = text_files(profile, vector) if files and saved.valid else {}
    for name, content in files.items():
        if content != texts.get(name):
            raise _wrong("wrong-text", saved.folder / name, f"it does not match {path.name}")
    return vector


def fits(profile: Profile, vector: Vector) -> bool:
    has_room = len(vector.parts) == 1 or profile.layout.several
    return has_room and all(admits(profile, case) for case in vector.cases)


def _from_json(profile: Profile, saved: Saved, path: Path, data: bytes) -> Vector:
    with at(printable(path)):
        vector = read_vector(data)
    if vector.id != saved.id or saved.valid != (vector.reason is None):
        raise _wrong("wrong-label", path, "its id or result is not as the manifest says")
    _check_fit(profile, vector, path)
    error = next(filter(None, map(objection, vector.parts)), None)
    if error and saved.valid:
        raise _wrong(error.reason, path, str(error).removeprefix(f"{error.reason}: "))
    if not saved.valid and (error is None or error.reason != vector.reason):
        found = error.reason if error else "nothing wrong"
        raise _wrong("wrong-label", path, f"the checker finds {found}, unlike the reason given")
    return vector


def _from_text(profile: Profile, path: Path, question: bytes, answer: bytes) -> Vector:
    """Without JSON there is no certificate, so solve the input again."""
    with at(printable(path)):
        parts = tuple(map(certified, read_cases(profile, question.decode(errors="replace"))))
    _check_fit(profile, vector := Vector(path.stem, (), parts), path)
    with at(printable(path := path.with_suffix(".ans"))):
        form, text = answer_file_form(profile), answer.decode(errors="replace")
        printed = read_output(form, text, vector.cases, profile.first_vertex)
        if not all(map(partial(_agrees, form), parts, printed)):
            raise _wrong("wrong-text", path, "it is not a right answer")
    return vector


def _check_fit(profile: Profile, vector: Vector, path: Path) -> None:
    if not fits(profile, vector):
        raise _wrong("outside-profile", path, "the instance does not fit the suite's profile")


def _agrees(form: Answer, part: SolvedCase, printed: Printed) -> bool:
    right = part.answer
    if isinstance(right, Cover) and printed.number_of_centers not in (None, len(right.centers)):
        return False
    if printed.radius not in (None, right.radius):
        return False
    if printed.centers is None:
        return True
    if ALL_CENTERS in form:
        return printed.centers == [(v,) for v in optimal_sites(part.instance, right.radius)]
    centers = tuple(point[0] if len(point) == 1 else EdgePoint(*point) for point in printed.centers)
    return not objection(part._replace(answer=replace(right, centers=centers)))


def _read(path: Path, expected: str, converted: list[str]) -> bytes:
    with at(printable(path)):
        data = read_bytes(path)
    if digest(data) == expected:
        return data
    if digest(data := with_plain_line_ends(data)) != expected:
        raise _wrong("wrong-hash", path, "its SHA-256 is not the one in the manifest")
    converted.append(path.name)
    return data


def _wrong(reason: str, path: Path, detail: str) -> CertificateError:
    message = f"{printable(path)}: {detail}"
    return CertificateError(reason, message.replace("{", "{{").replace("}", "}}"))
