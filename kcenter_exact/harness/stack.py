"""Judges give a program far more stack than a shell does, and right programs count on it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Lock
from typing import NamedTuple

from kcenter_exact.errors import InputError, quote

DEFAULT_STACK, MAX_STACK = 512, 2**20  # in MB

_LIMIT_IS_OURS = Lock()


class Runtime(NamedTuple):
    """A language that ignores the stack limit: it prints `overflow`, and has its own `flag`."""

    name: str
    commands: tuple[str, ...]
    overflow: str
    flag: str


RUNTIMES = (
    Runtime("Java", ("java",), "java.lang.StackOverflowError", "-Xss256m"),
    Runtime("Node", ("node", "nodejs"), "Maximum call stack size exceeded", "--stack-size=262144"),
)
OVERFLOW = re.compile("|".join(re.escape(runtime.overflow) for runtime in RUNTIMES))


def check_stack(megabytes: object) -> None:
    if megabytes is not None and not (type(megabytes) is int and 1 <= megabytes <= MAX_STACK):
        raise InputError(f"the stack must be from 1 to {MAX_STACK:,} MB, not {quote(megabytes)}")


@contextmanager
def inherited_stack(megabytes: int | None) -> Iterator[None]:
    """Set our own limit while a child starts, as far as the system allows. None only raises it.

    Setting it in the child would need `preexec_fn`, which is not safe beside threads.
    """
    import resource  # POSIX only

    with _LIMIT_IS_OURS:
        soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
        wanted = (megabytes or DEFAULT_STACK) * 2**20
        if hard != resource.RLIM_INFINITY:
            wanted = min(wanted, hard)
        if megabytes or (soft != resource.RLIM_INFINITY and soft < wanted):
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_STACK, (wanted, hard))
        try:
            yield
        finally:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_STACK, (soft, hard))


def capped_stack(megabytes: int | None) -> int | None:
    """Return the MB that a program gets, if the system allows less than it should get."""
    import resource

    with inherited_stack(megabytes):
        limit, _ = resource.getrlimit(resource.RLIMIT_STACK)
    is_enough = limit == resource.RLIM_INFINITY or limit >= (megabytes or DEFAULT_STACK) * 2**20
    return None if is_enough else limit // 2**20
