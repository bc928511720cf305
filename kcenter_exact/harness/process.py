"""Run someone else's program once, whatever it does, and leave nothing of it running."""

import os
import selectors
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from threading import Event
from typing import IO

from kcenter_exact.contest import Case, Profile, program_input
from kcenter_exact.errors import InputError, Option, quote
from kcenter_exact.harness.adapters import Adapter, Stopped
from kcenter_exact.harness.captures import captures, nothing_captured
from kcenter_exact.harness.commands import (
    NUMBERS,
    OUTPUT,
    Invocation,
    check_placeholders,
    invocation,
    with_numbers,
)
from kcenter_exact.harness.stack import OVERFLOW, check_stack, inherited_stack
from kcenter_exact.harness.verdicts import KEPT_TEXT, Fault, Reply

DEFAULT_TIMEOUT = 10

_ENDINGS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")  # Windows lacks the last two
_MOST_MESSAGES = 2**18  # bytes: enough for Java's account of a stack overflow
_SECONDS_BETWEEN_LOOKS = 0.1  # at the processor time of a program that is still running


@dataclass(frozen=True)
class Program:
    """A command and its limits: `timeout` is on the clock, and `time_limit` on the processor.

    `stack` is in MB. Setting `stop` ends the runs under way.
    """

    command: Sequence[str]
    timeout: float
    stack: int | None = None
    time_limit: float | None = None
    adapter: Adapter | None = None
    stop: Event | None = None

    def __post_init__(self) -> None:
        _check_seconds("timeout", self.timeout)
        if self.time_limit is not None:
            _check_seconds("time limit", self.time_limit)
        check_stack(self.stack)
        if os.name != "posix":
            raise InputError("testing a program needs Linux, macOS or another POSIX system")
        name = self.command[0]
        if shutil.which(name) is None:
            raise InputError(f"cannot run {quote(name)}: {_why_not(name)}")

    @property
    def question(self) -> str | None:
        """The word "k" or "r", if the program gets that number on its command line."""
        return next((word for word in "kr" if f"{{{word}}}" in self.command), None)

    @property
    def reads_layout(self) -> bool:
        """Is its input written by the profile's layout, and not by an adapter?"""
        return not (self.adapter and self.adapter.writes)

    def check(self, profile: Profile) -> None:
        """Raise `InputError` if the program cannot be given the vectors of this profile."""
        check_placeholders(self.command, profile)
        if (word := profile.layout.argument) and not self.question and self.reads_layout:
            raise InputError(f"the input does not hold {word}, so the command needs {{{word}}}")
        if self.adapter and profile.layout.several:
            raise InputError(
                Option("adapter"), " handles one case at a time: omit the layout's 't'"
            )

    def __call__(self, profile: Profile, cases: Sequence[Case]) -> Reply:
        adapter, case = self.adapter, cases[0]
        written = adapter.write(case) if adapter and adapter.writes else None
        text = program_input(profile, cases) if written is None else written
        reply = self.run(profile, text, case)._replace(input=written)
        if adapter and adapter.reads and not reply.fault:
            return _adapted(reply, adapter, case)
        return reply

    def run(self, profile: Profile, text: str, case: Case | None = None) -> Reply:
        """Run on a text. The `case` has the numbers for the command's placeholders."""
        has_numbers = any(word in NUMBERS for word in self.command)
        command = with_numbers(self.command, case) if case and has_numbers else None
        data = text.encode(errors="replace")
        # Standard input is a file, so a program that never reads it blocks nobody.
        with (
            invocation(command or self.command, profile) as call,
            tempfile.TemporaryFile() as stdin,
        ):
            if call.input_file:
                call.input_file.write_bytes(data)
            else:
                stdin.write(data)
                stdin.seek(0)
            with self._start(call, stdin) as process:
                try:
                    reply = self._watch(process, call, limit=2**20 + 16 * len(data))
                finally:
                    _kill_group(process)
            if call.output_file and not reply.fault:
                reply = _from_file(reply, call.output_file, profile.output_file or OUTPUT)
        return reply._replace(command=command)

    def _start(self, call: Invocation, stdin: IO[bytes]) -> subprocess.Popen[bytes]:
        try:
            with inherited_stack(self.stack):
                return subprocess.Popen(
                    call.words,
                    stdin=stdin,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.PIPE,
                    cwd=call.folder,
                    env=call.environment,
                    start_new_session=True,
                )
        except OSError as error:
            raise InputError(f"cannot run {quote(self.command[0])}: {error.strerror}") from None

    def _watch(self, process: subprocess.Popen[bytes], call: Invocation, limit: int) -> Reply:
        """Read both streams until the program ends or must be stopped."""
        assert process.stdout is not None
        assert process.stderr is not None
        output, messages, clock = bytearray(), bytearray(), _ProcessorClock(process)
        deadline = time.monotonic() + self.timeout
        fault, strays, ended = None, False, False
        with selectors.DefaultSelector() as streams:
            printed = messages if call.output_file else output
            streams.register(process.stdout, selectors.EVENT_READ, printed)
            streams.register(process.stderr, selectors.EVENT_READ, messages)
            while not fault:
                if not ended and clock.has_ended():
                    ended, strays = True, _kill_group(process)
                    deadline = time.monotonic() + 1  # for what is still in the pipes
                idle = not _read(streams, wait=not ended)
                del messages[KEPT_TEXT:-_MOST_MESSAGES]
                late = time.monotonic() > deadline or (self.stop and self.stop.is_set())
                if len(output) + call.bytes_written() > limit:
                    fault = Fault("output-limit", f"stopped after {limit:,} bytes of output")
                elif self.time_limit and (used := clock.lately()) > self.time_limit:
                    allowed = f"the time limit is {self.time_limit:g} s"
                    fault = Fault("time-out", f"it used {used:.2f} s of processor time; {allowed}")
                elif ended and (idle or late):
                    fault = _crash(process.returncode)
                    break
                elif late and not clock.has_ended():
                    waited = f"still running after {self.timeout:g} s (the timeout)"
                    used = clock.stop()
                    fault = Fault("time-out", f"{waited}; it used {used:.2f} s of processor time")
        text = output.decode(errors="replace")
        said = abridged(messages.decode(errors="replace"))
        return Reply(abridged(text) if fault else text, said, fault, strays, seconds=clock.seconds)


class _ProcessorClock:
    """Counts the processor seconds of a program, with its threads and its children."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self.process, self.seconds, self.last_look = process, 0.0, time.monotonic()

    def has_ended(self, wait: bool = False) -> bool:
        """Like `Popen.poll`, which throws the processor time away."""
        if self.process.returncode is None:
            ended, status, usage = os.wait4(self.process.pid, 0 if wait else os.WNOHANG)
            if ended:
                self.process.returncode = os.waitstatus_to_exitcode(status)
                self.seconds = max(self.seconds, usage.ru_utime + usage.ru_stime)
        return self.process.returncode is not None

    def lately(self) -> float:
        """Return the seconds so far. Without Linux's /proc, they are known only at the end."""
        if time.monotonic() > self.last_look + _SECONDS_BETWEEN_LOOKS and not self.has_ended():
            self.seconds, self.last_look = _group_seconds(self.process.pid), time.monotonic()
        return self.seconds

    def stop(self) -> float:
        """Kill the program, and return its seconds in all."""
        self.seconds = _group_seconds(self.process.pid)
        _kill_group(self.process)
        self.has_ended(wait=True)
        return self.seconds


def _group_seconds(group: int) -> float:
    ticks = 0
    for path in Path("/proc").glob("[0-9]*"):
        with suppress(OSError, ValueError):  # a process may end meanwhile
            if os.getpgid(int(path.name)) == group:
                fields = (path / "stat").read_bytes().rpartition(b")")[2].split()
                ticks += sum(map(int, fields[11:15]))  # its own, and its ended children's: proc(5)
    return ticks / os.sysconf("SC_CLK_TCK")


def timeout_for(time_limit: float | None) -> float:
    """Return the default timeout, which leaves a busy machine ten times the time limit."""
    if time_limit is None:
        return DEFAULT_TIMEOUT
    _check_seconds("time limit", time_limit)
    return max(DEFAULT_TIMEOUT, 10 * time_limit)


def abridged(text: str) -> str:
    """Keep the start and the end of a long text, and any word of a stack overflow between them."""
    if len(text) <= KEPT_TEXT:
        return text
    part = KEPT_TEXT // 2 - 30
    start = text[:part].rpartition("\n")[0] or text[:part]  # whole lines, where there are any
    end = text[-part:].partition("\n")[2] or text[-part:]
    overflow = OVERFLOW.search(text)
    middle = [overflow[0]] if overflow and overflow.end() > len(start) else []
    return "\n...\n".join([start, *middle, end])


@contextmanager
def threads_for(program: Program, jobs: int | None) -> Iterator[tuple[Program, Executor]]:
    """Yield threads, and a copy of the program whose runs are killed on leaving."""
    stop = Event()
    with ThreadPoolExecutor(jobs or min(4, os.cpu_count() or 1)) as threads:
        try:
            yield replace(program, stop=stop), threads
        finally:
            stop.set()


@contextmanager
def signals_as_exits() -> Iterator[None]:
    """Unwind the stack on a signal: the program has a session of its own, and would outlive us."""

    def leave(number: int, frame: object) -> None:
        raise Stopped(128 + number)

    before = {}
    with suppress(ValueError):  # only the main thread has signals
        for number in signal.Signals:
            if number.name in _ENDINGS and signal.getsignal(number) != signal.SIG_IGN:
                before[number] = signal.signal(number, leave)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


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


def _adapted(reply: Reply, adapter: Adapter, case: Case) -> Reply:
    """Let an adapter read the output, or what its pattern captures there."""
    if adapter.find is None:
        return reply._replace(answer=adapter.read(reply.output, case))
    text, _, cut = captures(adapter.find, reply.output, [case])
    if not text:
        return reply._replace(fault=Fault("unreadable", nothing_captured(adapter.find)))
    if cut:
        return reply._replace(fault=Fault("cut-number", cut), captured=text)
    return reply._replace(answer=adapter.read(text, case), captured=text)


def _from_file(reply: Reply, path: Path, name: str) -> Reply:
    """Put the output file in the place of standard output."""
    with suppress(OSError):
        if path.is_file():
            return reply._replace(output=path.read_bytes().decode(errors="replace"))
    return reply._replace(fault=Fault("unreadable", f"it wrote no file {quote(name)}"))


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


def _check_seconds(name: str, seconds: object) -> None:
    if not isinstance(seconds, int | float) or not seconds > 0:
        raise InputError(f"the {name} must be a positive number, not {quote(seconds)}")


def _why_not(name: str) -> str:
    if not os.path.exists(name):
        quoted = " (no shell is used: do not quote the whole command)" if " " in name else ""
        return f"no such program{quoted}"
    if os.access(name, os.X_OK) and os.path.isfile(name):
        return f"it is not on the PATH; write {quote('./' + name)}"
    return "it is not an executable file"
