"""JSON as values of a known shape, with every number kept as its text."""

import json

from kcenter_exact import checker
from kcenter_exact.errors import InputError, quote


def parse_json(text: str | bytes) -> object:
    """Parse JSON as the checker does: numbers become strings, and a repeated key is refused."""
    try:
        return checker.load(text.encode(errors="surrogatepass") if isinstance(text, str) else text)
    except json.JSONDecodeError as error:
        if not error.doc.strip():
            raise InputError("it is empty") from None
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: not valid JSON: {error.msg.removesuffix(' at')}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start + 1}: JSON must be saved as UTF-8") from None
    except ValueError as error:
        raise InputError(str(error)) from None


def as_object(value: object) -> dict[str, object]:
    if not isinstance(value, dict):
        raise InputError(f"expected an object {{...}}, not {_describe(value)}")
    return value


def as_list(value: object, *parts: str) -> list[object]:
    """Return a list, which must have exactly the `parts` if any are named."""
    if not isinstance(value, list) or (parts and len(value) != len(parts)):
        raise InputError(f"expected a list [{', '.join(parts) or '...'}], not {_describe(value)}")
    return value


def as_text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"expected a string or a number, not {_describe(value)}")
    return value


def _describe(value: object) -> str:
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    if isinstance(value, dict):
        return "an object"
    return json.dumps(value) if value is None or isinstance(value, bool) else quote(value)
