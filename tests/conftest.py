"""Hypothesis profiles, the command line, and the folder of real trees."""

import os
from pathlib import Path
from shutil import copytree

import pytest
from hypothesis import HealthCheck, Phase, settings

from tests.running import run_kcenter

_COMMON = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=100, derandomize=True, **_COMMON)
settings.register_profile("long", max_examples=5000, derandomize=False, print_blob=True, **_COMMON)
settings.register_profile(  # for mutation testing, where a failure need not be shrunk
    "mutants", max_examples=25, derandomize=True, phases=[Phase.generate], **_COMMON
)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


@pytest.fixture
def kcenter(tmp_path, monkeypatch):
    """`run_kcenter`, in a copy of the examples."""
    copytree(Path(__file__).parents[1] / "docs" / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return run_kcenter


@pytest.fixture
def real_data():
    """Other people's trees and their expected radii, which are not part of the project."""
    folder = os.environ.get("KCENTER_DATA")
    if not folder:
        pytest.skip("KCENTER_DATA does not name a folder of real trees")
    return Path(folder).resolve()
