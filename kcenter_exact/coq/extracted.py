"""Build the extracted checker, and ask it for its verdicts."""

import shutil
import subprocess
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from kcenter_exact.coq.development import CHECKER, source
from kcenter_exact.coq.questions import On, Point, Question, Terms
from kcenter_exact.core.files import FilePath, check_targets, write_new
from kcenter_exact.core.rationals import fraction_text
from kcenter_exact.errors import InputError, printable, quote

_VERDICTS = {"valid", "invalid instance", "invalid centers", "invalid witness"}

_OCAML_FILES = "extracted.mli extracted.ml main.ml"
_PACKAGES = "on Debian or Ubuntu: apt install coq ocaml-findlib libzarith-ocaml-dev"


def build(program: FilePath, force: bool = False) -> None:
    """Check the proofs, extract the checker and compile it. Raises `InputError` if that fails."""
    check_targets([program], force)
    for tool in ("coqc", "ocamlfind"):
        if not shutil.which(tool):
            raise InputError(f"{tool} is not installed ({_PACKAGES})")
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for name in ["Spec.v", *CHECKER, "extraction/Extract.v", "extraction/main.ml"]:
            copy = folder / Path(name).name
            copy.write_text(source(name), "utf-8")
            if copy.suffix == ".v":
                _run(folder, f"coqc -Q . KCenter {copy.name}")
        _run(folder, f"ocamlfind ocamlopt -package zarith -linkpkg {_OCAML_FILES} -o program")
        write_new(program, (folder / "program").read_bytes(), force)
        shutil.copymode(folder / "program", program)


def _run(folder: Path, line: str) -> None:
    command = line.split()
    result = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    if result.returncode:
        raise InputError(f"{command[0]} failed ({_PACKAGES}):\n{result.stderr.strip()}")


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
    """Write a question as extraction/main.ml reads it."""
    terms = Terms(question)
    yield f"{question.kind} {fraction_text(question.k)} {fraction_text(question.claim.radius)}"
    yield _list([f"{v} {fraction_text(weight)}" for v, weight in terms.weights])
    yield _list([f"{u} {v} {fraction_text(length)}" for u, v, length in terms.edges])
    yield _list([_point(point) for point in terms.existing])
    yield f"listed {_list(terms.listed)}" if terms.listed else terms.sites
    yield _list([_point(point) for point in terms.centers])
    yield _list(terms.witness)


def _list(items: Sequence[object]) -> str:
    return "  ".join(map(str, [len(items), *items]))


def _point(point: Point) -> str:
    return f"on {' '.join(map(fraction_text, point))}" if isinstance(point, On) else f"at {point}"
