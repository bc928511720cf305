"""Work on any executor, with results in order and memory bounded."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, wait
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

MAX_PENDING = 256


def in_order(
    function: Callable[[_Item], _Result], items: Iterable[_Item], executor: Executor | None
) -> Generator[_Result, None, None]:
    """Like `executor.map`, which would submit every item at once. Closing cancels the rest."""
    if executor is None:
        yield from map(function, items)
        return
    pending: deque[Future[_Result]] = deque()
    try:
        for item in items:
            pending.append(executor.submit(function, item))
            if len(pending) == MAX_PENDING:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except GeneratorExit:
        if type(executor).__module__.startswith("distributed."):
            wait(pending)  # Dask logs a traceback for a task that ends as it is cancelled
        raise
    finally:
        for future in pending:
            future.cancel()
