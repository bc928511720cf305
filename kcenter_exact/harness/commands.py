"""The command of one run: its placeholders, and the files that stand in for its streams."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from kcenter_exact.contest import Case, Profile, numerals
from kcenter_exact.errors import InputError, Option

INPUT, OUTPUT = "{input}", "{output}"
NUMBERS = ("{n}", "{m}", "{k}", "{r}")

_MOST_SEARCHED = 2**24  # bytes of a program
_STEM = rb"\b(?!System\.)[\w-]{1,40}"  # Java's System.in is no file
_FILE_NAMES = {
    "input_file": re.compile(_STEM + rb"\.(?:in|inp|IN|INP)\b|(?i:in(?:put)?\.txt)"),
    "output_file": re.compile(_STEM + rb"\.(?:out|OUT)\b|(?i:out(?:put)?\.txt)"),
}


class Invocation(NamedTuple):
    """One run's words, the folder in which it runs if not in ours, and its files if it has any."""

    words: Sequence[str]
    folder: Path | None = None
    input_file: Path | None = None
    output_file: Path | None = None

    @property
    def environment(self) -> dict[str, str] | None:
        """Java looks for classes in the folder where it runs, unless it is told another."""
        return {"CLASSPATH": os.getcwd(), **os.environ} if self.folder else None

    def bytes_written(self) -> int:
        with suppress(OSError):
            return self.output_file.stat().st_size if self.output_file else 0
        return 0


@contextmanager
def invocation(command: Sequence[str], profile: Profile) -> Iterator[Invocation]:
    """Give a run files of its own. With named files, it also runs in the folder that holds them."""
    named = [name for name in (profile.input_file, profile.output_file) if name]
    if not (named or INPUT in command or OUTPUT in command):
        yield Invocation(command)
        return
    with TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        source = folder / (profile.input_file or "instance.txt")
        target = folder / (profile.output_file or "answer.txt")
        if named:
            program, *rest = command
            program = os.path.join(os.getcwd(), program) if os.sep in program else program
            command = [program, *(_reachable(word, folder, named) for word in rest)]
        paths = {INPUT: str(source), OUTPUT: str(target)}
        yield Invocation(
            [paths.get(word, word) for word in command],
            folder if named else None,
            source if profile.input_file or INPUT in command else None,
            target if profile.output_file or OUTPUT in command else None,
        )


def _reachable(word: str, folder: Path, named: Sequence[str]) -> str:
    """Let the paths in a word, such as `lib/*:classes`, lead to the same place from the folder."""
    parts = [word] if os.path.exists(word) else re.split("([:=])", word)
    for index, part in enumerate(parts):
        if part in named or not os.path.exists(part.removesuffix("*")):
            continue
        if os.path.isfile(part) or os.sep in part or part in (os.curdir, os.pardir):
            parts[index] = os.path.join(os.getcwd(), part)
        elif not os.path.lexists(folder / part):  # a bare word may only look like a folder's name
            (folder / part).symlink_to(os.path.abspath(part))
    return "".join(parts)


def with_numbers(command: Sequence[str], case: Case) -> list[str]:
    """Fill in `{n}`, `{m}`, `{k}` and `{r}`."""
    values = numerals([case.size, case.size - 1, case.k, case.radius or 0])
    numbers = dict(zip(NUMBERS, values, strict=True))
    return [numbers.get(word, word) for word in command]


def check_placeholders(command: Sequence[str], profile: Profile) -> None:
    """Refuse a command that asks for a number which the profile's vectors do not have."""
    if profile.layout.several and (words := [word for word in command if word in NUMBERS]):
        raise InputError(f"the command has {words[0]}, but with 't' an input holds several cases")
    if "{k}" in command and profile.radius_range is not None:
        raise InputError("the command has {k}, but the question gives the radius: write {r}")
    if "{r}" in command and profile.radius_range is None:
        raise InputError(
            "the command has {r}, but the question gives k: write {k}, or give a ",
            Option("layout"),
            " without 'k'",
        )


def embedded_placeholder(command: Sequence[str]) -> str | None:
    """Return a placeholder that is only a part of a word, and so is not filled in."""
    unused = (each for each in (INPUT, OUTPUT, *NUMBERS) if each not in command)
    return next((each for each in unused if any(each in word for word in command)), None)


def files_used(command: Sequence[str]) -> list[str]:
    """Return the files that a command may run or read, with the programs that PATH leads to."""
    return [*_files_within(command), *filter(None, map(shutil.which, _words_within(command)))]


def _words_within(command: Sequence[str]) -> set[str]:
    return {part for word in command for part in [word, *re.split(r"""[\s:=;&|<>()'"]""", word)]}


def _files_within(command: Sequence[str]) -> list[str]:
    """Return the files that a command names, also by way of a shell, Java or Python."""
    words = _words_within(command)
    folders = {os.curdir, *filter(os.path.isdir, words)}
    modules = (word.replace(".", os.sep) + end for word in words for end in (".class", ".py"))
    paths = [*words, *(os.path.join(folder, name) for name in modules for folder in folders)]
    return sorted(filter(os.path.isfile, paths))


def names_within(command: Sequence[str]) -> dict[str, str]:
    """Look through a program's own files for the names of files that it may open."""
    found = {}
    for path in _files_within(command):
        with suppress(OSError), open(path, "rb") as file:
            content = file.read(_MOST_SEARCHED)
            for option, pattern in _FILE_NAMES.items():
                if match := pattern.search(content):
                    found[option] = match[0].decode()
    return found
