"""What every reader is given: the user's options, and a way to tell the user things."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from kcenter_exact.core.display import counted
from kcenter_exact.core.files import FilePath
from kcenter_exact.core.model import Instance
from kcenter_exact.core.rationals import Number, Rational, exact, signed
from kcenter_exact.core.tree import Vertex
from kcenter_exact.errors import InputError, at, quote

Where: TypeAlias = str | Iterable[str] | Mapping[str, object]

FORMATS = {  # what a user may say, and the reader that it means
    **dict.fromkeys(["table", "csv", "tsv"], "table"),
    **dict.fromkeys(["json", "node-link"], "json"),
    **{name: name for name in ["newick", "nexus", "graphml", "protocol"]},
}
CHOICES = {
    "format": [*FORMATS],
    "negative": ["refuse", "zero"],
    "decimal": ["point", "comma"],
    "extra_weights": ["refuse", "ignore"],
    "repeated_weights": ["refuse", "sum"],
    "demands": ["any", "leaves"],
}

_FOR_EDGES = ("length", "where", "component")
_FOR_LAYOUTS = ("layout", "first_vertex", "existing_count", "demands")
_KINDS = {  # what each is called, and the options that only some kinds take
    "table": ("a table", ("columns", *_FOR_EDGES)),
    "workbook": ("a workbook", ("columns", "tree", *_FOR_EDGES)),
    "edge list": ("a networkx edge list", ("columns", *_FOR_EDGES)),
    "graphml": ("GraphML", ("weight", "name", "tree", *_FOR_EDGES)),
    "node-link": ("node-link JSON", ("weight", "name", *_FOR_EDGES)),
    "newick": ("Newick", ("tree",)),
    "nexus": ("NEXUS", ("tree",)),
    "instance": ("a JSON instance", ()),
    "vector": ("a test vector", ("tree",)),
    "protocol": ("the text protocol", ("tree", *_FOR_LAYOUTS)),
}


class Asked(NamedTuple):
    """An instance, and the radius of its question if a layout gives one."""

    instance: Instance
    radius: int | None = None


@dataclass
class Account:
    """How a file was read. Its reader fills this in."""

    format: str = ""
    lengths: str = "lengths as given"
    weights: str = "weights as given"
    unused: list[str] = field(default_factory=list)
    converted: set[str] = field(default_factory=set)  # "length" and "weight", by --unit
    left_out: set[Vertex] = field(default_factory=set)  # by --where and --component
    other_names: str = ""  # a node attribute that --name could choose
    cases: list[Asked] = field(default_factory=list)  # of a layout

    def line(self, file: str, size: int) -> str:
        parts = [counted(size, "vertex", "vertices"), self.lengths, self.weights]
        parts += [f"not used: {', '.join(self.unused)}"] if self.unused else []
        return f"Read {file} as {self.format}: {'; '.join(parts)}"


@dataclass
class Settings:
    """The input options, as `read` describes them, and what came up while reading."""

    sites_file: FilePath | None = None
    existing_file: FilePath | None = None
    format: str | None = None
    weights: FilePath | None = None
    columns: str | Sequence[str | int] | None = None
    weight_columns: str | Sequence[str | int] | None = None
    default_weight: Number | None = None
    extra_weights: str = "refuse"
    repeated_weights: str = "refuse"
    length: str | None = None
    weight: str | None = None
    name: str | None = None
    where: Where | None = None
    component: str | int | None = None
    unit: str | None = None
    tree: int | None = None
    negative: str = "refuse"
    decimal: str | None = None
    layout: str | None = None
    first_vertex: int | None = None
    existing_count: int | None = None
    demands: str | None = None

    every_case: bool = False
    show_progress: Callable[[str], None] = field(default=lambda activity: None)
    notes: list[str] = field(default_factory=list)
    account: Account = field(default_factory=Account)
    zeroed: int = 0
    conditions: dict[str, list[str]] = field(default_factory=dict)  # of `where`, by column

    def check(self, path: FilePath) -> None:
        """Raise `InputError` for an option that is bad whatever the file holds."""
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in choices:
                raise InputError(f"{name} must be one of {', '.join(choices)}, not {quote(value)}")
        if self.tree is not None and (type(self.tree) is not int or self.tree < 1):
            raise InputError(f"tree must be a whole number, from 1, not {quote(self.tree)}")
        first, count = self.first_vertex, self.existing_count
        if first is not None and (type(first) is not int or first not in (0, 1)):
            raise InputError(f"first_vertex must be 0 or 1, not {quote(first)}")
        if count is not None and (type(count) is not int or count < 0):
            raise InputError(f"existing_count must be a whole number, not {quote(count)}")
        with at("--default-weight"):
            self.usual_weight()
        for name in ("weight_columns", "extra_weights", "repeated_weights"):
            if self.weights is None and getattr(self, name) != getattr(Settings, name):
                option = "--" + name.replace("_", "-")
                raise InputError(f"{option} needs a table: give one with --weights")
        if self.weights is not None and self.weight is not None:
            raise InputError("give the weights either with --weights TABLE or with --weight ATTR")
        files = {"tree": path, "weights": self.weights, "sites": self.sites_file}
        files["existing centers"] = self.existing_file
        if len(piped := [name for name, file in files.items() if file == "-"]) > 1:
            raise InputError(f"standard input cannot hold both the {piped[0]} and the {piped[1]}")
        self.conditions = _conditions(self.where or ())
        self.where = self.conditions or None

    def check_applies(self, kind: str) -> None:
        """Note the kind of file. Raises `InputError` for an option that it would leave unused."""
        self.account.format, takes = _KINDS[kind]
        for name in ("columns", "weight", "name", *_FOR_EDGES, *_FOR_LAYOUTS):
            if getattr(self, name) is not None and name not in takes:
                hint = " (--weights takes a table of weights)" if name == "weight" else ""
                option = "--" + name.replace("_", "-")
                raise InputError(f"{option} does not apply to the {kind} format{hint}")
        if "tree" not in takes:
            self.chosen_tree(1)

    def usual_weight(self) -> Rational:
        """Return what the vertices weigh if the file gives no weights."""
        return 1 if self.default_weight is None else exact(self.default_weight)

    def amount(self, value: object) -> Rational:
        """Read a length or a weight, minding `--negative`."""
        if (number := signed(value)).numerator >= 0:
            return number
        if self.negative != "zero":
            raise InputError(f"{quote(value)} is negative (--negative zero reads it as 0)")
        self.zeroed += 1
        return 0

    def chosen_tree(self, count: int) -> int:
        """Return the index that `--tree` picks among `count` trees, or raise `InputError`."""
        if not count:
            raise InputError("it holds no tree")
        if self.tree is None and count > 1:
            raise InputError(f"it holds {count:,} trees: choose one with --tree N, from 1")
        if self.tree is not None and self.tree > count:
            raise InputError(f"--tree is {quote(self.tree)}, but the file holds only {count:,}")
        return (self.tree or 1) - 1


def _conditions(where: Where) -> dict[str, list[str]]:
    if isinstance(where, Mapping):
        return {
            str(column): list(map(str, value if isinstance(value, list | tuple | set) else [value]))
            for column, value in where.items()
        }
    conditions: dict[str, list[str]] = {}
    for text in [where] if isinstance(where, str) or not isinstance(where, Iterable) else where:
        column, equals, value = str(text).partition("=")
        if not column.strip() or not equals:
            raise InputError(f"expected --where COLUMN=VALUE, not {quote(text)}")
        conditions.setdefault(column.strip(), []).append(value)
    return conditions
