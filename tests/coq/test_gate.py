"""The script proofs_notes/coq/check passes only what is proved from no assumption."""

import shutil
import subprocess

import pytest

from kcenter_exact.coq.extracted import SOURCES

THEOREMS = ["every_tree", "main_theorem", "solve_optimal"]


def check(folder, theorems):
    statements = "".join(f"Theorem {name} : True.\nProof. exact I. Qed.\n" for name in theorems)
    (folder / "Statements.v").write_text(statements)
    return subprocess.run([shutil.copy(SOURCES / "check", folder)], capture_output=True, text=True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Lemma fine : True. Proof. exact I. Qed.", None),
        ("Lemma wrong : False. Proof. exact I. Qed.", "Error"),
        ("Lemma gap : False. Admitted.", "see 'Axioms'"),
        ("Axiom unused : False.", "see 'Axioms'"),
        ("Require Import FunctionalExtensionality.", "see 'Axioms'"),
        ("Module Open. Hypothesis stray : False. End Open.", "see 'Axioms'"),
        ("Module Type T. End T. Module M : T. Axiom hidden : False. End M.", "a sealed module"),
        ("Unset Guard Checking. Fixpoint f (n : nat) : False := f n.", "see 'unsafe"),
        ("Unset Universe Checking. Definition T := Type. Definition t : T := T.", "see 'type-in"),
        ("Unset Positivity Checking. Inductive B := b (_ : B -> False).", "see 'positivity"),
    ],
)
def test_the_gate_passes_only_what_is_proved(coq, tmp_path, text, words):
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder" / "Trial.v").write_text(text)
    result = check(tmp_path, THEOREMS)
    assert (result.returncode == 0) == (words is None), result.stdout + result.stderr
    assert words is None or words in result.stderr


@pytest.mark.slow
def test_the_gate_misses_a_main_theorem(coq, tmp_path):
    result = check(tmp_path, ["every_tree", "solve_optimal"])
    assert result.returncode == 1
    assert "does not state main_theorem" in result.stderr
