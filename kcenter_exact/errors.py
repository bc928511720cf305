"""The errors that bad input raises, and the messages that they and notes carry."""

import shlex
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Option:
    """An option that a message names: its Python keyword, and the value to give it, if any."""

    name: str
    value: object = None

    def for_python(self) -> str:
        return f"{self.name}={'' if self.value is None else repr(self.value)}"

    def for_command_line(self) -> str:
        flag = ("-" if len(self.name) == 1 else "--") + self.name.replace("_", "-")
        if self.value is None or self.value is True:
            return flag
        return f"{flag} {shlex.quote(printable(self.value))}"


@dataclass(frozen=True, init=False)
class Message:
    """A refusal, a note or a hint. Its options stay records until it is known who reads it.

    >>> message = Message("it exists already; ", Option("force", True), " replaces it")
    >>> message.for_command_line()
    'it exists already; --force replaces it'
    >>> str(message)
    'it exists already; force=True replaces it'
    """

    parts: tuple[str | Option, ...]

    def __init__(self, *parts: "str | Option | Message") -> None:
        nested = (part.parts if isinstance(part, Message) else (part,) for part in parts)
        object.__setattr__(self, "parts", tuple(part for some in nested for part in some))

    def for_command_line(self) -> str:
        return "".join(
            p.for_command_line() if isinstance(p, Option) else str(p) for p in self.parts
        )

    def __str__(self) -> str:
        return "".join(p.for_python() if isinstance(p, Option) else str(p) for p in self.parts)


class InputError(ValueError):
    """The input is not a problem that can be solved; the message names the cause."""

    def __init__(self, *parts: str | Option | Message) -> None:
        self._message = Message(*parts)
        super().__init__(str(self._message))


class NoCoverError(InputError):
    """No listed site and no existing center serves `vertex` within the radius."""

    def __init__(self, message: str, vertex: Hashable) -> None:
        super().__init__(message)
        self.args = message, vertex
        self.vertex = vertex

    def __str__(self) -> str:
        return str(self.args[0])


def message_of(error: InputError) -> Message:
    """Return what an error says, to word it for the command line or to build on it."""
    return error._message


def quote(value: object) -> str:
    """Show a user's value in a message: short, and with control characters escaped."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print very long integers
        return "a very long number"
    return text if len(text) <= 80 else f"{text[:60]}...{text[-17:]}"


def printable(value: object) -> str:
    r"""Return a value as text in which control and other invisible characters are escaped.

    >>> print(printable("caf\xe9\x1b[31m"))
    café\x1b[31m
    """
    text = str(value)
    if text.isprintable():
        return text
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place in front of the message of any `InputError`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: ", message_of(error)) from None
