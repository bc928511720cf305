"""Run someone else's program once, whatever it does."""

import os
import selectors
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from threading import Event
from typing import IO

from kcenter_exact.contest import Case, Profile, program_input
from kcenter_exact.errors import InputError, quote
from kcenter_exact.harness.named_files import Folder, from_anywhere
from kcenter_exact.harness.stack import check_stack, inherited_stack
from kcenter_exact.harness.verdicts import KEPT_TEXT, Fault, Reply

DEFAULT_TIMEOUT = 10


@dataclass(frozen=True)
class Program:
    """A command, and its `stack` in MB. Setting `stop` ends the runs under way."""

    command: Sequence[str]
    timeout: float
    stack: int | None = None
    stop: Event | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.timeout, int | float) or not self.timeout > 0:
            raise InputError(f"the timeout must be a positive number, not {quote(self.timeout)}")
        check_stack(self.stack)
        if os.name != "posix":
            raise InputError("testing a program needs Linux, macOS or another POSIX system")
        name = self.command[0]
        if shutil.which(name) is None:
            raise InputError(f"cannot run {quote(name)}: {_why_not(name)}")

    def __call__(self, profile: Profile, cases: Sequence[Case]) -> Reply:
        return self.run(profile, program_input(profile, cases))

    def run(self, profile: Profile, text: str) -> Reply:
        """Run on a text, in a folder of its own if the profile names a file."""
        data, names = text.encode(), (profile.input_file, profile.output_file)
        limit = 2**20 + 16 * len(data)
        place = (
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) if any(names) else nullcontext()
        )
        # Standard input is a file, so a program that never reads it blocks nobody.
        with place as path, tempfile.TemporaryFile() as source:
            folder = Folder(path, *names)
            source.write(folder.hand_over(data))
            source.seek(0)
            with self._start(source, folder) as process:
                try:
                    reply = self._watch(process, folder, limit)
                finally:
                    _kill_group(process)
            return folder.collect(reply)

    def _start(self, source: IO[bytes], folder: Folder) -> subprocess.Popen[bytes]:
        pipe = subprocess.PIPE
        try:
            with inherited_stack(self.stack):
                return subprocess.Popen(
                    from_anywhere(self.command, folder),
                    stdin=source,
                    stdout=pipe,
                    stderr=pipe,
                    cwd=folder.path,
                    start_new_session=True,
                )
        except OSError as error:
            raise InputError(f"cannot run {quote(self.command[0])}: {error.strerror}") from None

    def _watch(self, process: subprocess.Popen[bytes], folder: Folder, limit: int) -> Reply:
        """Read both streams until the program ends or must be stopped."""
        assert process.stdout is not None
        assert process.stderr is not None
        output, messages = bytearray(), bytearray()
        deadline = time.monotonic() + self.timeout
        fault, strays, ended = None, False, False
        with selectors.DefaultSelector() as streams:
            printed = messages if folder.output_file else output
            streams.register(process.stdout, selectors.EVENT_READ, printed)
            streams.register(process.stderr, selectors.EVENT_READ, messages)
            while not fault:
                if not ended and process.poll() is not None:
                    ended, strays = True, _kill_group(process)
                    deadline = time.monotonic() + 1  # for what is still in the pipes
                idle = not _read(streams, wait=not ended)
                del messages[:-KEPT_TEXT]
                late = time.monotonic() > deadline or (self.stop and self.stop.is_set())
                if len(output) + folder.written() > limit:
                    fault = Fault("output-limit", f"stopped after {limit:,} bytes of output")
                elif ended and (idle or late):
                    fault = _crash(process.returncode)
                    break
                elif late and process.poll() is None:
                    fault = Fault(
                        "time-out", f"still running after {self.timeout:g} s (the timeout)"
                    )
        text = output[: KEPT_TEXT if fault else None].decode(errors="replace")
        return Reply(text, messages.decode(errors="replace"), fault, strays)


def _read(streams: selectors.BaseSelector, wait: bool) -> bool:
    """Add what has arrived to each stream's buffer, and say whether anything happened."""
    pause = 0.02 if streams.get_map() else 0.001
    ready = streams.select(pause if wait else 0)
    for stream, _ in ready:
        if chunk := os.read(stream.fd, 2**16):
            stream.data.extend(chunk)
        else:
            streams.unregister(stream.fd)
    return bool(ready)


def _kill_group(process: subprocess.Popen[bytes]) -> bool:
    """Kill the program and all that it started, and say whether there was anything to kill."""
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
        return True
    return False


def _crash(status: int) -> Fault | None:
    if status < 0:
        return Fault("crash", f"killed by signal {-status} ({signal.strsignal(-status)})")
    return Fault("crash", f"exit status {status}") if status else None


def _why_not(name: str) -> str:
    if not os.path.exists(name):
        quoted = " (no shell is used: do not quote the whole command)" if " " in name else ""
        return f"no such program{quoted}"
    if os.access(name, os.X_OK) and os.path.isfile(name):
        return f"it is not on the PATH; write {quote('./' + name)}"
    return "it is not an executable file"
