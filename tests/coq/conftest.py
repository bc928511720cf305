"""Coq and the extracted checker, for the tests that need them."""

import os
import shutil
import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def coq():
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    if not shutil.which("coqc"):
        give_up("Coq is not installed (apt install coq)")
    return give_up


@pytest.fixture
def coqc(coq, tmp_path):
    """Check the text of a file, and say whether it is proved from no assumption."""

    def proves(text):
        (tmp_path / "answer.v").write_text(text, "ascii")
        result = subprocess.run(
            ["coqc", "answer.v"], cwd=tmp_path, capture_output=True, text=True, timeout=900
        )
        if result.returncode:
            assert '"true = true"' in result.stderr, result.stderr  # the checker ran, and refused
            return False
        assert (result.stdout, result.stderr) == ("Closed under the global context\n", "")
        return True

    return proves


@pytest.fixture(scope="session")
def zarith(coq):
    if subprocess.run("ocamlfind query zarith", shell=True, capture_output=True).returncode:
        coq("Zarith is not installed (apt install ocaml-findlib libzarith-ocaml-dev)")


@pytest.fixture(scope="session")
def program(zarith, tmp_path_factory):
    """The extracted checker, built by the documented command."""
    path = tmp_path_factory.mktemp("extracted") / "checker"
    subprocess.run([sys.executable, "-m", "kcenter_exact.coq", path], check=True, timeout=900)
    return path
