"""Output that does no harm: files that replace nothing, and text that is safe on a terminal."""

import os
import secrets
from pathlib import Path

from kcenter_exact.errors import InputError
from kcenter_exact.formats.settings import FilePath

FORCE = "--force (force=True in Python)"


def printable(value: object) -> str:
    r"""Return a value as text in which control and other invisible characters are escaped.

    >>> print(printable("caf\xe9\x1b[31m"))
    café\x1b[31m
    """
    text = str(value)
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def refuse_to_replace(path: FilePath, force: bool) -> None:
    """Refuse before the work what `write_new` would refuse after it."""
    if os.path.lexists(path) and not force:
        raise _taken(path)


def write_new(path: FilePath, data: bytes, force: bool = False) -> None:
    """Write a whole file or nothing. Raises `InputError` if it exists, unless `force` is set."""
    target = Path(path)
    draft = target.parent / f".kcenter-{secrets.token_hex(8)}.part"
    try:
        with draft.open("xb") as file:
            try:
                file.write(data)
                file.close()
                if not force:
                    target.touch(exist_ok=False)  # claims the name, or fails if it is taken
                draft.replace(target)
            finally:
                draft.unlink(missing_ok=True)
    except FileExistsError:
        raise _taken(path) from None
    except OSError as error:
        raise InputError(f"{printable(path)}: cannot write it: {error.strerror}") from None


def _taken(path: FilePath) -> InputError:
    return InputError(f"{printable(path)}: it exists already; {FORCE} replaces it")
