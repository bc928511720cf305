"""One call that reads any file."""

from kcenter_exact.formats.documents import instance_from_document, parse_json
from kcenter_exact.formats.settings import FilePath, Settings, at
from kcenter_exact.formats.source import file_name, read_bytes
from kcenter_exact.model import Instance

FORMATS = ("json",)


def read(path: FilePath) -> Instance:
    return read_with(path, Settings())


def read_with(path: FilePath, settings: Settings) -> Instance:
    with at(file_name(path)):
        return instance_from_document(parse_json(read_bytes(path)), settings)
