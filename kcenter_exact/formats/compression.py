"""Unpack gzip, bzip2 and xz. A file may hold several streams, and each of them must be whole."""

import io
import re
import zlib
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from kcenter_exact.core.files import check_size
from kcenter_exact.errors import InputError, at

if TYPE_CHECKING:
    from bz2 import BZ2Decompressor
    from lzma import LZMADecompressor

PACKED_ENDINGS = (".gz", ".gzip", ".bz2", ".xz")

_BYTES_IN, _BYTES_OUT = 2**14, 2**20  # at a time
_NEITHER_TEXT_NOR_ZIP = re.compile(rb"(?s)(?!\xff\xfe|\xfe\xff|PK).{0,199}[\x01-\x08\x0e-\x19]")
_DAMAGED = "it is compressed, and is damaged or cut short"


def unpacked(data: bytes, name: str = "") -> bytes:
    """Return the content of a packed file, or else the data as they are.

    Unpacking stops as soon as the content passes the limit on size. The file's `name` decides
    nothing but the message for damaged first bytes, since a browser may unpack and not rename.
    """
    if data.startswith(b"\x1f\x8b"):
        pieces = _gzip(data)
    elif re.match(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)", data):
        pieces = _bzip2(data)
    elif data.startswith(b"\xfd7zXZ\0"):
        pieces = _xz(data)
    elif name.lower().endswith(PACKED_ENDINGS) and _NEITHER_TEXT_NOR_ZIP.match(data):
        raise InputError(f"{_DAMAGED}, or it is not packed as its name says")
    else:
        return data
    content = io.BytesIO()
    try:
        for piece in pieces:
            content.write(piece)
            with at("unpacked"):
                check_size(content.tell())
    except ImportError as error:
        raise InputError(f"this Python has no module {error.name}: unpack it first") from None
    except (OSError, EOFError, zlib.error):
        raise InputError(_DAMAGED) from None
    return content.getvalue()


def _gzip(data: bytes) -> Iterator[bytes]:
    import gzip

    with gzip.open(io.BytesIO(data)) as file:
        while piece := file.read(_BYTES_OUT):
            yield piece


def _bzip2(data: bytes) -> Iterator[bytes]:
    import bz2

    yield from _streams(data, bz2.BZ2Decompressor, padding=re.compile(rb"\0*+"))


def _xz(data: bytes) -> Iterator[bytes]:
    """Streams are padded with zero bytes in fours (The .xz File Format, section 2.2)."""
    import lzma

    padding = re.compile(rb"(?:\0{4})*+")
    try:
        yield from _streams(data, lambda: lzma.LZMADecompressor(lzma.FORMAT_XZ), padding)
    except lzma.LZMAError:
        raise InputError(_DAMAGED) from None


def _streams(
    data: bytes,
    new_unpacker: "Callable[[], BZ2Decompressor | LZMADecompressor]",
    padding: re.Pattern[bytes],
) -> Iterator[bytes]:
    """Unpack each stream. `bz2.open` and `lzma.open` would stop silently at a damaged later one."""
    done = 0
    while done < len(data):
        unpacker = new_unpacker()
        while not unpacker.eof:
            if unpacker.needs_input and done == len(data):
                raise EOFError
            packed = data[done : done + _BYTES_IN] if unpacker.needs_input else b""
            done += len(packed)
            yield unpacker.decompress(packed, _BYTES_OUT)
        done -= len(unpacker.unused_data)
        if zeros := padding.match(data, done):
            done = zeros.end()
