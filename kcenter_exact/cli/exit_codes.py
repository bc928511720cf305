"""What stops a command without being anyone's wrong answer, and so must not have status 1."""

import io
import os
import sys
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress

import click

from kcenter_exact.errors import InputError, message_of, printable

_BROKEN_PIPE, _INTERRUPTED = 141, 130  # as a shell reports these signals


class _Refusal(click.ClickException):
    exit_code = 2

    def show(self, file: object = None) -> None:
        with suppress(OSError):  # standard error may be on the full disk too
            super().show()
        drop_unwritable_output()


@contextmanager
def plain_messages() -> Iterator[None]:
    """Turn bad input, and a lack of memory or space, into one message and status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        yield
    except InputError as error:
        raise _Refusal(message_of(error).for_command_line()) from None
    except MemoryError as error:
        error.__traceback__ = None  # frees what the frames hold
        raise _Refusal("out of memory") from None
    except BrokenExecutor:
        raise _Refusal("a worker process was killed, perhaps for lack of memory") from None
    except BrokenPipeError:
        drop_unwritable_output()
        raise click.exceptions.Exit(_BROKEN_PIPE) from None
    except OSError as error:
        subject = f"{printable(error.filename)}: " if error.filename else "cannot go on: "
        raise _Refusal(f"{subject}{error.strerror or error}") from None
    except KeyboardInterrupt:
        raise click.exceptions.Exit(_INTERRUPTED) from None


def drop_unwritable_output() -> None:
    """Otherwise Python tries it again on the way out, complains, and changes the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
