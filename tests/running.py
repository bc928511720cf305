"""The one way in which tests run the command line in their own process."""

import shlex

from click.testing import CliRunner

from kcenter_exact.cli import main


def run_kcenter(line, status=0, stdin=None, charset="utf-8"):
    """Run a line, or a list of words, and insist on its exit status unless that is None."""
    words = shlex.split(line) if isinstance(line, str) else list(map(str, line))
    result = CliRunner(charset).invoke(main, words, stdin, catch_exceptions=False)
    assert status in (result.exit_code, None), result.output
    return result
