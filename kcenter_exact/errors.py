"""The one error that bad input raises."""


class InputError(ValueError):
    """The input is not a problem that can be solved; the message names the cause."""


def quote(value: object) -> str:
    """Show a user's value in a message: short, and with control characters escaped."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print very long integers
        return "a very long number"
    return text if len(text) <= 80 else f"{text[:60]}...{text[-17:]}"
