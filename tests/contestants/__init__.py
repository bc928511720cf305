"""Programs for contest problems, each in its statement's own form, and a sample for each.

They share no code with the package. Each is right, until the argument `wrong` turns on its slip.
"""

import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

HERE = Path(__file__).parent


class Contest(NamedTuple):
    source: str
    form: str
    sample: tuple[str, str]

    @property
    def options(self):
        """A diameter is twice the radius of a center that may stand anywhere."""
        return self.form if "diameter" in self.form else f"{self.form} --sites vertices"

    @property
    def arguments(self):
        """The options by their names in Python."""
        words = shlex.split(self.options)
        pairs = zip(words[::2], words[1::2], strict=True)
        return {flag[2:].replace("-", "_"): value for flag, value in pairs}

    def command(self, built):
        """Return the command of the right program, compiled into the folder `built` if need be."""
        return shlex.join(build(HERE / self.source, built))


def build(source, folder):
    """Return the command that runs a source file. Raises `CalledProcessError`."""
    if source.suffix == ".py":
        return [sys.executable, "-S", str(source)]
    if source.suffix == ".java":
        target, compiler = folder / f"{source.stem}.class", ["javac", "-d", folder]
        command = ["java", "-Xmx64m", "-XX:TieredStopAtLevel=1", "-cp", str(folder), source.stem]
    else:
        target = folder / source.stem
        compiler, command = ["g++", "-o", target], [str(target)]
    if not shutil.which(compiler[0]):
        pytest.skip(f"{compiler[0]} is not installed")
    if not target.exists():
        subprocess.run([*compiler, source], check=True, capture_output=True)
    return command


CONTESTS = {
    "dynamite": Contest(
        "dynamite.cpp",
        "--layout 'n k; w...; u v' --weight-range 0..1",
        ("8 2\n1 0 1 1 0 1 1 1\n1 3\n2 3\n3 4\n4 5\n5 6\n5 7\n7 8\n", "2\n"),
    ),
    "spread": Contest(
        "spread.py",
        "--layout 'n k; u v' --require 'k < n'",
        ("6 2\n1 2\n2 3\n3 4\n4 5\n5 6\n", "1\n"),
    ),
    "berarii": Contest(
        "berarii.cpp",
        "--layout 't; n k; w; u v length' --input-file berarii.in --output-file berarii.out",
        ("2\n3 1\n4\n1\n2\n1 2 3\n2 3 5\n4 2\n3\n3\n1\n2\n1 2 2\n1 3 7\n3 4 4\n", "12\n6\n"),
    ),
    "salvare": Contest(
        "salvare.py",
        "--layout 'n; k; u v' --answer 'radius center...' "
        "--input-file salvare.in --output-file salvare.out",
        ("7\n2\n4 1\n1 3\n1 2\n4 5\n5 6\n5 7\n", "1\n1 5\n"),
    ),
    "stations": Contest(
        "stations.py",
        "--layout 't; n; u v' --centers 2 --answer 'radius center...'",
        ("2\n3\n1 2\n1 3\n7\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n", "1 1 2\n2 2 6\n"),
    ),
    "firefighting": Contest(
        "firefighting.cpp",
        "--layout 'n r; u v length' --answer 'count center...'",
        ("5 4\n1 2 3\n2 3 4\n3 4 6\n4 5 2\n", "2\n2 4\n"),
    ),
    "orders": Contest(
        "orders.cpp", "--layout 'n r 0; u v'", ("5 1 0\n1 2\n1 3\n3 4\n4 5\n", "2\n")
    ),
    "brigades": Contest(
        "brigades.cpp", "--layout 'n; parent' --radius-range 2", ("7\n1\n2\n3\n4\n5\n6\n", "2\n")
    ),
    "network": Contest(
        "network.py",
        "--layout 't; n; e... r; u v' --existing-count 1 --demands leaves",
        ("2\n7\n2 1\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n4\n2 2\n1 2\n2 3\n3 4\n", "1\n0\n"),
    ),
    "diameter": Contest(
        "diameter.cpp",
        "--layout 'n; parent child length' --centers 1 --answer diameter",
        ("4\n1 2 3\n1 3 2\n2 4 5\n", "10\n"),
    ),
    "middles": Contest(
        "middles.py",
        "--layout 'n; parent' --centers 1 --answer all-centers",
        ("6\n1\n1\n2\n2\n3\n", "1\n"),
    ),
    "darb": Contest(
        "darb.py",
        "--layout 'n; u v' --centers 1 --answer diameter+1 "
        "--input-file darb.in --output-file darb.out",
        ("5\n1 2\n1 3\n3 4\n3 5\n", "4\n"),
    ),
    "farthest": Contest(
        "Farthest.java",
        "--layout 't; n; u v length' --first-vertex 0 --centers 1 --answer diameter "
        r"--find 'Case \d+: (\d+)'",
        ("2\n3\n0 1 7\n2 1 4\n4\n0 2 9\n2 1 3\n3 0 6\n", "Case 1: 11\nCase 2: 18\n"),
    ),
    "roads": Contest(
        "roads.py",
        "--layout 'u v length' --centers 1 --answer diameter",
        ("4 1 6\n1 2 5\n5 3 9\n2 5 8\n", "28\n"),
    ),
    "dominate": Contest(
        "dominate.py",
        "--layout '\"p ds\" n m; u v' --radius-range 1 --answer 'count center...'",
        ("p ds 5 4\n1 2\n3 2\n3 4\n5 4\n", "2\n2\n4\n"),
    ),
    "antennas": Contest(
        "antennas.cpp",
        "--layout 'n r; w...; u v length' --weight-range 1..20",
        ("5 12\n2 3 1 4 2\n1 2 3\n3 2 4\n3 4 5\n5 4 2\n", "2\n"),
    ),
}
