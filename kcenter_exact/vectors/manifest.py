"""The manifest lists a suite's files. It is written last: without it there is no suite."""

import re
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from kcenter_exact.contest import FIRST_OPTIONS, PROFILE_OPTIONS, Profile, options_of, whole
from kcenter_exact.core.files import read_bytes
from kcenter_exact.errors import InputError, at, printable, quote
from kcenter_exact.formats import as_list, as_object, as_text, dumps, integer_document, parse_json
from kcenter_exact.vectors.documents import check_keys
from kcenter_exact.vectors.families import FAMILIES
from kcenter_exact.vectors.flags import COVER_TRAITS, LISTED_TRAITS, TRAITS

NAME = "manifest.json"
FORMATS = ("kcenter-suite/1", "kcenter-suite/2")
"""The second is for a profile with more than ranges and unlisted sites, or vectors without JSON."""

_KEYS = ("format", "generator", "seed", "count", "profile", "flags", "valid", "invalid", "sha256")
_FILE = re.compile(r"([0-9a-z-]+)\.(?:json|in|ans)")


class Manifest(NamedTuple):
    """`valid` and `invalid` hold ids, smallest tree first, and `hashes` goes by file name."""

    generator: int
    seed: int
    profile: Profile
    valid: list[str]
    invalid: list[str]
    hashes: dict[str, str]


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def with_plain_line_ends(data: bytes) -> bytes:
    """Undo what git may do to a file when it is checked out on Windows."""
    return data.replace(b"\r\n", b"\n")


def meanings(generator: int, profile: Profile) -> dict[str, str]:
    """Return the meaning of each flag that such a suite may have."""
    return {
        **{family.flag: family.meaning for family in FAMILIES if family.since <= generator},
        "errata": "A counterexample to a step of the paper as it was printed.",
        **TRAITS,
        **(COVER_TRAITS if profile.radius_range else LISTED_TRAITS if _lists(profile) else {}),
        "forged": "The certificate is wrong, and `reason` names the first rule that it breaks.",
        "shrunk": "What remained of a vector on which a program failed.",
    }


def manifest_bytes(manifest: Manifest) -> bytes:
    options = options_of(manifest.profile)
    has_json = all(f"{name}.json" in manifest.hashes for name in manifest.valid)
    is_new = len(options) > len(FIRST_OPTIONS) or _lists(manifest.profile) or not has_json
    document = {
        "format": FORMATS[is_new],
        "generator": manifest.generator,
        "seed": integer_document(manifest.seed),
        "count": len(manifest.valid),
        "profile": options,
        "flags": meanings(manifest.generator, manifest.profile),
        "valid": manifest.valid,
        "invalid": manifest.invalid,
        "sha256": dict(sorted(manifest.hashes.items())),
    }
    return dumps(document).encode()


def read_manifest(folder: Path) -> Manifest:
    """Raises `InputError` if there is no manifest, or it is malformed."""
    if not (folder / NAME).is_file():
        cause = f"no complete suite: it has no {NAME}" if folder.is_dir() else "no such folder"
        raise InputError(f"{printable(folder)}: {cause}")
    with at(printable(folder / NAME)):
        fields = as_object(parse_json(read_bytes(folder / NAME)))
        check_keys(fields, FORMATS, *_KEYS)
        valid, invalid = (list(map(as_text, as_list(fields[key]))) for key in ("valid", "invalid"))
        hashes = {name: as_text(value) for name, value in as_object(fields["sha256"]).items()}
        _check_names([*valid, *invalid], hashes, valid if fields["format"] == FORMATS[1] else [])
        if not valid or whole(fields["count"]) != len(valid):
            raise InputError(f"the count is {quote(fields['count'])}, with {len(valid):,} listed")
        generator, seed = whole(fields["generator"]), whole(fields["seed"])
        return Manifest(generator, seed, _profile(fields["profile"]), valid, invalid, hashes)


def _lists(profile: Profile) -> bool:
    return profile.sites not in ("anywhere", "vertices")


def _profile(document: object) -> Profile:
    with at("profile"):
        fields = as_object(document)
        check_keys(fields, (), *FIRST_OPTIONS, *fields.keys() & PROFILE_OPTIONS)
        return Profile(**{name: as_text(value) for name, value in fields.items()})


def _check_names(ids: list[str], hashes: dict[str, str], may_be_text: list[str]) -> None:
    """Allow only the files of the vectors listed, so that no name leads out of the folder."""
    known = set(ids)
    if len(known) < len(ids):
        raise InputError("a vector is listed twice")
    for name in hashes:
        if not (match := _FILE.fullmatch(name)) or match[1] not in known:
            raise InputError(f"{quote(name)} is not a file of any vector listed")
    as_text_alone = {n for n in may_be_text if f"{n}.in" in hashes and f"{n}.ans" in hashes}
    for name in ids:
        if f"{name}.json" not in hashes and name not in as_text_alone:
            raise InputError(f"the vector {quote(name)} has no hash")
