"""From bytes to text."""

import codecs
import re
from contextlib import suppress

from kcenter_exact.errors import InputError, Message

_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.:-]+)""")
_QUOTED_OR_RETURN = re.compile(
    r'(?<![^\t\n ;,|])("[^"]*+(?:""[^"]*+)*")(?![^\t\n\r ;,|])|\r(?:\r?\n)?'
)


def decode(data: bytes, notes: list[Message]) -> str:
    """Return the text of a file in any usual encoding, with plain newlines."""
    text = _decode(data, notes).lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if "\0" in text:
        raise InputError("it is not text: it holds a zero byte")
    if not text or text.isspace():
        raise InputError("it is empty")
    return _with_plain_newlines(text) if "\r" in text else text


def _with_plain_newlines(text: str) -> str:
    """A return inside a quoted cell belongs to the cell, unless all lines end with a bare one."""
    if "\n" in text and '"' in text and "\r" in "".join(text.split('"')[1::2]):
        return _QUOTED_OR_RETURN.sub(lambda match: match[1] or "\n", text)
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode(data: bytes, notes: list[Message]) -> str:
    if encoding := _unicode_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"byte {error.start + 1}: not valid {encoding} text") from None
    if declared := _XML_ENCODING.match(data):
        with suppress(ValueError, LookupError):  # a declaration that cannot be true is passed over
            if (text := data.decode(declared[1].decode())).encode().lstrip().startswith(b"<?xml"):
                return text
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        if _is_mostly_utf8(data):
            raise InputError(f"byte {error.start + 1}: not valid UTF-8 text") from None
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError as error:
        raise InputError(f"byte {error.start + 1}: unknown encoding: save it as UTF-8") from None
    notes.append(Message("it is not UTF-8, and is read as Windows-1252"))
    return text


def _is_mostly_utf8(data: bytes) -> bool:
    """Tell damaged UTF-8 from a code page, whose accents seldom form UTF-8 by chance."""
    text = data.decode(errors="ignore")
    accents = len(text) - len(text.encode("ascii", "ignore"))
    return accents >= len(data) - len(text.encode())


def _unicode_encoding(data: bytes) -> str | None:
    """Go by the byte-order mark, or by the zero bytes that UTF-16 has beside ASCII letters."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) // 8:
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None
