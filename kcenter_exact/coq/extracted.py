"""Build the programs that are extracted from Coq, and ask the checker for its verdicts."""

import os
import shutil
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import Literal

from kcenter_exact.coq.questions import OnEdge, Question, SpecPoint, SpecTerms
from kcenter_exact.core.files import FilePath, check_targets, write_new
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.errors import InputError, printable, quote

_VERDICTS = {"valid", "invalid instance", "invalid centers", "invalid witness"}

_PACKAGES = "on Debian or Ubuntu: apt install coq ocaml-findlib libzarith-ocaml-dev"

_IN_A_WHEEL = Path(__file__).resolve().parent / "sources"
SOURCES = _IN_A_WHEEL if _IN_A_WHEEL.is_dir() else _IN_A_WHEEL.parents[2] / "proofs_notes" / "coq"
"""The folder proofs_notes/coq/, of which a wheel carries a copy."""


def build(name: Literal["checker", "solver"], program: FilePath, force: bool = False) -> None:
    """Check the proofs, extract a program and compile it. Raises `InputError` if that fails."""
    check_targets([program], force)
    for tool in ("coqc", "coqdep", "ocamlfind"):
        if not shutil.which(tool):
            raise InputError(f"{tool} is not installed ({_PACKAGES})")
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        _run(folder, "ocamlfind query zarith")  # before the proofs, which take a while
        for file in [*SOURCES.rglob("*.v"), *SOURCES.rglob("*_main.ml")]:
            copy = folder / file.relative_to(SOURCES)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
        in_order = _run(folder, f"coqdep -Q . KCenter -sort extraction/Extract{name.title()}.v")
        *proofs, extraction = in_order.split()
        for source in [*proofs[_reuse(folder, proofs) :], extraction]:
            _run(folder, f"coqc -Q . KCenter {source}")
        code = f"{name}.mli {name}.ml extraction/{name}_main.ml"
        _run(folder, f"ocamlfind ocamlopt -package zarith -linkpkg {code} -o program")
        write_new(program, (folder / "program").read_bytes(), force)
        shutil.copymode(folder / "program", program)


def _reuse(folder: Path, proofs: Sequence[str]) -> int:
    """Copy what `check FOLDER` has compiled, if KCENTER_COQ_BUILD names that folder.

    Stop at the first file that is missing there or has changed, and return how many came before.
    """
    if not (earlier := os.environ.get("KCENTER_COQ_BUILD")):
        return 0
    for count, file in enumerate(proofs):
        source, compiled = Path(earlier, file), Path(earlier, f"{file}o")
        if not (
            source.is_file()
            and compiled.is_file()
            and source.stat().st_mtime <= compiled.stat().st_mtime
            and source.read_bytes() == (folder / file).read_bytes()
        ):
            return count
        shutil.copyfile(compiled, folder / f"{file}o")
    return len(proofs)


def _run(folder: Path, line: str) -> str:
    """Run a command in the folder, and return what it prints."""
    command = line.split()
    result = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    if result.returncode:
        raise InputError(f"{command[0]} failed ({_PACKAGES}):\n{result.stderr.strip()}")
    return result.stdout


def verdicts(program: FilePath, questions: Iterable[Question]) -> list[str]:
    """Return the program's verdict on each question. Raises `InputError` if it gives none."""
    path = Path(program).absolute() if Path(program).exists() else program
    asked = 0
    with TemporaryFile("w+", encoding="ascii") as file:
        for question in questions:
            file.writelines(f"{line}\n" for line in lines(question))
            asked += 1
        file.seek(0)
        try:
            result = subprocess.run([path], stdin=file, capture_output=True, errors="replace")
        except OSError as error:
            raise _no_checker(program, f"cannot run it: {error.strerror}") from None
    if result.returncode:
        raise _no_checker(program, f"status {result.returncode}, {quote(result.stderr.strip())}")
    answers = result.stdout.splitlines()
    if len(answers) != asked or not _VERDICTS.issuperset(answers):
        raise _no_checker(program, f"it printed {quote(result.stdout)}, not a verdict for each")
    return answers


def _no_checker(program: FilePath, cause: str) -> InputError:
    advice = "`python -m kcenter_exact.coq PROGRAM` builds the extracted checker"
    return InputError(f"{printable(program)}: {cause}; {advice}")


def lines(question: Question) -> Iterator[str]:
    """Write a question as extraction/checker_main.ml reads it."""
    terms = SpecTerms(question)
    yield f"{question.kind} {fraction_text(question.k)} {fraction_text(question.claim.radius)}"
    yield _list([f"{v} {fraction_text(weight)}" for v, weight in terms.weights])
    yield _list([f"{u} {v} {fraction_text(length)}" for u, v, length in terms.edges])
    yield _list([_point(point) for point in terms.existing])
    yield f"listed {_list(terms.listed)}" if terms.listed else terms.sites
    yield _list([_point(point) for point in terms.centers])
    yield _list(terms.witness)


def _list(items: Sequence[object]) -> str:
    return "  ".join(map(str, [len(items), *items]))


def _point(point: SpecPoint) -> str:
    if isinstance(point, OnEdge):
        return f"on {' '.join(map(fraction_text, point))}"
    return f"at {point}"
