"""Reading a file within the limits, and writing one that replaces nothing."""

import os
import secrets
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias

from kcenter_exact.checker import MAX_BYTES
from kcenter_exact.errors import InputError, Option, printable, quote

FilePath: TypeAlias = str | os.PathLike[str]

FORCE = Option("force", True)


def file_name(path: FilePath) -> str:
    """Return what messages call a file."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {quote(path)}")
    return "standard input" if path == "-" else printable(path)


def read_bytes(path: FilePath) -> bytes:
    """Return the content of a file, or of standard input for "-"."""
    if "\0" in str(path):
        raise InputError("cannot read it: no file has such a name")
    try:
        if path == "-":
            return drain(sys.stdin.buffer)
        with Path(path).open("rb") as file:
            check_size(os.fstat(file.fileno()).st_size)
            return drain(file)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}") from None


def refuse_to_replace(path: FilePath, force: bool) -> None:
    """Refuse before the work what `write_new` would refuse after it."""
    if os.path.lexists(path) and not force:
        raise _taken(path)


def check_targets(
    paths: Iterable[FilePath | None], force: bool, inputs: Iterable[FilePath] = ()
) -> None:
    """Refuse before the work the files that could not all be written after it.

    No output may be one of the `inputs` under any name. The input "-" is standard input.
    """
    targets, sources = set[str](), set(map(_identity, inputs)) - {None}
    for path in (path for path in paths if path is not None):
        if _identity(Path(path)) in sources:
            raise InputError(f"{printable(path)}: it is an input, and would be lost")
        refuse_to_replace(path, force)
        if not os.path.isdir(Path(path).parent):
            raise InputError(f"{printable(path)}: cannot write it: there is no such folder")
        if os.path.realpath(path) in targets:
            raise InputError(f"{printable(path)}: two outputs cannot share one file")
        targets.add(os.path.realpath(path))


def _identity(path: FilePath) -> tuple[int, int] | None:
    """Return what all the names of one plain file have in common, or None if it is none."""
    try:
        status = os.stat(sys.stdin.fileno() if path == "-" else path)
    except (OSError, ValueError, AttributeError):  # standard input may be closed, or no file
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None


def write_new(path: FilePath, data: bytes, force: bool = False) -> None:
    """Write a whole file or nothing. Raises `InputError` if it exists, unless `force` is set.

    Only the content is replaced: a link, a pipe or a device stays one, and a file keeps its mode.
    """
    try:
        old = os.stat(path) if force and os.path.exists(path) else None
        if old is None or stat.S_ISREG(old.st_mode):
            _put_in_place(Path(os.path.realpath(path) if force else path), data, force, old)
        else:
            Path(path).write_bytes(data)
    except FileExistsError:
        raise _taken(path) from None
    except OSError as error:
        raise InputError(f"{printable(path)}: cannot write it: {error.strerror}") from None


def _put_in_place(target: Path, data: bytes, force: bool, old: os.stat_result | None) -> None:
    draft = target.parent / f".kcenter-{secrets.token_hex(8)}.part"
    draft.touch(0o600 if old else 0o666, exist_ok=False)
    try:
        draft.write_bytes(data)
        if old:
            with suppress(OSError, AttributeError):  # few may give a file away, and Windows cannot
                os.chown(draft, old.st_uid, old.st_gid)
            draft.chmod(stat.S_IMODE(old.st_mode))
        if not force:
            target.touch(exist_ok=False)  # claims the name, or fails if it is taken
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _taken(path: FilePath) -> InputError:
    return InputError(f"{printable(path)}: it exists already; ", FORCE, " replaces it")


def drain(file: BinaryIO) -> bytes:
    """Read a stream to its end, or until it passes the limit on size."""
    data = bytearray()
    while chunk := file.read(2**20):
        data += chunk
        check_size(len(data))
    return bytes(data)


MAX_VERTICES = 10_000_000
MAX_COLUMNS = 100_000
MAX_NESTING = 100  # of JSON and XML; a Newick tree may have any depth


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the file is larger than the limit of {MAX_BYTES:,} bytes")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"the tree has more than the limit of {MAX_VERTICES:,} vertices")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise InputError(f"it is nested more deeply than the limit of {MAX_NESTING} levels")


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise InputError(f"the table has more than the limit of {MAX_COLUMNS:,} columns")
