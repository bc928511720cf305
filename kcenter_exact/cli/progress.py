"""A line on the terminal that says what a long run is doing."""

import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread

_SECONDS_BETWEEN_UPDATES = 0.5


@contextmanager
def progress(activity: str = "") -> Iterator[Callable[[str], None]]:
    """Yield a function that names the current activity.

    Nothing is shown unless standard error is a terminal and the work takes a while. The line is
    wiped at the end.
    """

    def show(current: str) -> None:
        nonlocal activity
        activity = current

    if sys.stderr is None or not sys.stderr.isatty():
        yield show
        return
    done = Event()
    painter = Thread(target=_paint, args=(lambda: activity, done), daemon=True)
    painter.start()
    try:
        yield show
    finally:
        done.set()
        painter.join()


def _paint(activity: Callable[[], str], done: Event) -> None:
    start, width = time.monotonic(), 0
    while not done.wait(_SECONDS_BETWEEN_UPDATES):
        if activity():
            line = f"{activity()} ({time.monotonic() - start:.0f} s)"
            line = line[: shutil.get_terminal_size().columns - 1].ljust(width)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            width = len(line)
    if width:
        print(f"\r{' ' * width}\r", end="", file=sys.stderr, flush=True)
