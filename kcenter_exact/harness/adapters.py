"""A user's Python file that writes a program's input, reads its output, or both."""

import os
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from threading import Lock
from types import ModuleType

from kcenter_exact.contest import Case
from kcenter_exact.core.files import file_name, read_bytes
from kcenter_exact.errors import InputError, at, printable, quote


class Stopped(SystemExit):
    """A signal has ended the test. Unlike a plain `SystemExit`, it is no fault of an adapter."""


class AdapterCase:
    """What an adapter gets as `case`. The vertices are 1 to n.

    Of `k` and `r`, the one that is asked for is None. So is `sites`, if centers stand anywhere.
    """

    def __init__(self, case: Case) -> None:
        self._case = case
        self.n, self.r = case.size, case.radius
        self.k = case.k if case.radius is None else None
        self.edges = list(case.edges)
        self.weights = dict(enumerate(case.weights, 1))
        self.existing = list(case.existing)
        self.sites = None if case.sites == "anywhere" else list(case.listed or self.weights)

    @cached_property
    def distances(self) -> list[list[int]]:
        return self._case.distances()


class Adapter:
    """Runs the file at `path`. Its faults, now or later, raise `InputError` with their line.

    If it reads, it is given what the pattern `find` captures, or without one the whole output.
    """

    def __init__(self, path: str, find: re.Pattern[str] | None = None) -> None:
        self.path, self.find, self._lock = path, find, Lock()
        with at(f"the adapter {file_name(path)}"):
            source = read_bytes(path)
        module = sys.modules["kcenter_adapter"] = ModuleType("kcenter_adapter")
        module.__file__ = path
        sys.path.append(os.path.dirname(os.path.abspath(path)))  # for modules that lie beside it
        with self._blamed():
            exec(compile(source, path, "exec", dont_inherit=True), vars(module))
        self._write, self._read = vars(module).get("write"), vars(module).get("read")
        if not (self.writes or self.reads):
            raise self._error("it defines neither write(case) nor read(output, case)")

    @property
    def writes(self) -> bool:
        return self._write is not None

    @property
    def reads(self) -> bool:
        return self._read is not None

    def write(self, case: Case) -> str:
        occasion = f" (for a tree with n = {case.size:,})"
        return self._call("write(case)", self._write, occasion, AdapterCase(case))

    def read(self, output: str, case: Case) -> str:
        source = "the pattern captured" if self.find else "the program printed"
        occasion = f" (for a tree with n = {case.size:,}, {source} {quote(output)})"
        return self._call("read(output, case)", self._read, occasion, output, AdapterCase(case))

    def _call(
        self, name: str, function: Callable[..., object] | None, occasion: str, *arguments: object
    ) -> str:
        if not callable(function):
            raise self._error(f"{name} must be a function, not {quote(function)}")
        line = getattr(getattr(function, "__code__", None), "co_firstlineno", None)
        with self._lock, self._blamed(occasion, line):  # it need not be safe for threads
            result = function(*arguments)
        if not isinstance(result, str):
            raise self._error(f"{name} must return text, not {quote(result)}{occasion}", line)
        return result

    @contextmanager
    def _blamed(self, occasion: str = "", line: int | None = None) -> Iterator[None]:
        """Name the last line of the adapter that an exception passed through."""
        try:
            yield
        except Stopped:
            raise
        except (Exception, SystemExit) as error:
            for frame, number in traceback.walk_tb(error.__traceback__):
                line = number if frame.f_code.co_filename == self.path else line
            cause = str(error)
            if isinstance(error, SyntaxError) and error.filename == self.path:
                line, cause = error.lineno, error.msg
            raise self._error(f"{type(error).__name__}: {cause[:500]}{occasion}", line) from None

    def _error(self, cause: str, line: int | None = None) -> InputError:
        place = f", line {line}" if line else ""
        return InputError(f"the adapter {file_name(self.path)}{place}: {printable(cause)}")
